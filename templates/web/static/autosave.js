// Keeps the page and the server in step. Each edit names the save that it was made on, and the server
// takes it only if that is still the newest, so a stale tab cannot overwrite a newer answer.
import { dropDraft, keepDraft, readDraft } from "./drafts.js";

const PAUSE_MS = 1200; // after the last keystroke
const LONGEST_MS = 8000; // during steady typing
const RETRY_MS = 3000;
const CHECK_IN_MS = 30000;
const MOST_EDITS = 8; // in one request, which keeps it under the server's size limit

export class Autosave {
  constructor(state, boxes, { post, onChange, onReply }) {
    Object.assign(this, { post, onChange, onReply, key: state.key, seen: state.seen });
    this.queue = Promise.resolve();
    this.failure = null;
    this.entries = new Map();
    for (const box of boxes) {
      const [base, stored] = state.answers[box.question];
      // `sent` holds texts that may have been stored although no reply came.
      const entry = { box, base, stored, sent: [], conflict: false };
      this.entries.set(box.question, entry);
      const draft = box.isLocked ? null : readDraft(this.key, box.question);
      box.text = draft ? draft.text : stored;
      if (draft && draft.text !== stored && draft.base !== base && !draft.sent.includes(stored)) {
        entry.base = Math.min(draft.base, base - 1);
        this.clash(entry, base, stored);
      }
      this.remember(entry);
    }
    this.later(this.unsent.length ? 0 : CHECK_IN_MS);
  }

  get unsent() {
    return [...this.entries.values()].filter((entry) => !entry.conflict && this.differs(entry));
  }

  get conflicts() {
    return [...this.entries.values()].filter((entry) => entry.conflict);
  }

  differs(entry) {
    return entry.box.text !== entry.stored || entry.sent.length > 0;
  }

  remember(entry) {
    const { box, base, sent } = entry;
    if (this.differs(entry)) keepDraft(this.key, box.question, { text: box.text, base, sent, title: box.title });
    else dropDraft(this.key, box.question);
  }

  edited(box, hurry) {
    this.remember(this.entries.get(box.question));
    this.firstEdit ??= performance.now();
    this.later(hurry ? 0 : Math.min(PAUSE_MS, this.firstEdit + LONGEST_MS - performance.now()));
    this.onChange();
  }

  later(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.sync(), delay);
  }

  // One request at a time. Resolves to whether the server has all that is on the page.
  sync(submit = false) {
    if (!submit && this.waiting) return this.waiting;
    const turn = this.queue.then(async () => {
      if (this.waiting === turn) this.waiting = null;
      this.firstEdit = null;
      try {
        while (this.unsent.length > MOST_EDITS) await this.exchange(false);
        await this.exchange(submit && !this.conflicts.length);
        this.failure = null;
      } catch (error) {
        this.failure = error;
      }
      if (this.failure) this.later(RETRY_MS * (0.5 + Math.random()));
      else if (this.firstEdit === null) this.later(this.unsent.length ? PAUSE_MS : CHECK_IN_MS);
      this.onChange();
      return !this.failure && !this.unsent.length && !this.conflicts.length;
    });
    if (!submit) this.waiting = turn;
    return (this.queue = turn);
  }

  async exchange(submit) {
    const edits = {};
    for (const entry of this.unsent.slice(0, MOST_EDITS)) {
      const text = entry.box.text;
      edits[entry.box.question] = { text, base: entry.base };
      if (!entry.sent.includes(text)) entry.sent.push(text);
      this.remember(entry);
    }
    const reply = await this.post({ seen: this.seen, edits, submit });
    for (const [question, [number, text]] of Object.entries(reply.answers ?? {})) {
      if (this.entries.has(question)) this.receive(this.entries.get(question), number, text);
    }
    this.seen = reply.seen ?? this.seen;
    this.onReply(reply);
    if (reply.stage !== "writing") await new Promise(() => {}); // the page is on its way out
  }

  receive(entry, number, text) {
    const { box } = entry;
    const edited = this.differs(entry);
    // An older save than the page has seen means a server restored from a backup. The page's text goes again.
    const isNews = number > entry.base || (number === entry.base && text !== entry.stored);
    if (!isNews || entry.sent.includes(text) || box.text === text) {
      this.settle(entry, number, text);
    } else if (edited || entry.conflict) {
      this.clash(entry, number, text);
    } else {
      box.text = text;
      this.settle(entry, number, text);
      box.announce(`${box.title} was changed in another tab.`);
    }
  }

  settle(entry, number, text) {
    Object.assign(entry, { base: number, stored: text, sent: [], conflict: false });
    entry.box.hideConflict();
    this.remember(entry);
  }

  clash(entry, number, text) {
    entry.conflict = true;
    entry.box.showConflict(text, (keep) => {
      if (keep === "theirs") entry.box.text = text;
      this.settle(entry, number, text);
      this.onChange();
      this.sync();
    });
  }
}
