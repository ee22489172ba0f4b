// The page on which a student writes: the save state, the clock, and submitting.
import { Autosave } from "./autosave.js";
import { Box } from "./boxes.js";

const TIMEOUT_MS = 15000;
const HURRY_SECONDS = 15; // this near the deadline, every keystroke is sent at once
const WARNINGS = [600, 300, 60];

const byId = (id) => document.getElementById(id);
const paper = byId("paper");
const state = JSON.parse(byId("state").textContent);
let endsAt = null;
let leaving = false;
let remark = "";

function announce(text) {
  byId("announcer").textContent = text;
}

async function post(url, body) {
  const response = await fetch(url, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRFToken": paper.dataset.token },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (response.ok) return response.json();
  const refusal = response.status < 500 ? (await response.json()).error : "";
  throw Object.assign(new Error(response.statusText), { refusal });
}

// Readings go one at a time, so that a reload does not crowd out the saves.
let readings = Promise.resolve();
function read(question, text) {
  const reading = readings.then(() => post(paper.dataset.read, { question, text }));
  readings = reading.catch(() => {});
  return reading;
}

function onEdit(box) {
  remark = "";
  autosave.edited(box, !box.field || (endsAt !== null && secondsLeft() < HURRY_SECONDS));
}

const boxes = [...paper.querySelectorAll("[data-question]")].map((each) => new Box(each, { onEdit, read, announce }));
const autosave = new Autosave(state, boxes, {
  post: (body) => post(paper.dataset.save, body),
  onChange: showState,
  onReply(reply) {
    if (reply.stage === "writing" && String(reply.turn) === String(state.turn)) return setClock(reply.seconds_left);
    leaving = true;
    location.reload();
  },
});

function showState() {
  const { failure, conflicts, unsent } = autosave;
  let [name, label, trouble] = ["saved", "Saved", remark];
  if (failure?.refusal) {
    [name, label, trouble] = ["failed", "Not saved", `${failure.refusal} Your unsaved answers are kept in this browser, also if you reload.`];
  } else if (failure) {
    [name, label] = ["failed", unsent.length ? "Not saved" : "Offline"];
    trouble = remark || "The server cannot be reached. Keep working: your answers are kept in this browser, and sent when it is back.";
  } else if (conflicts.length) {
    [name, label, trouble] = ["failed", "Not saved", `${conflicts[0].box.title} has two answers. Choose one.`];
  } else if (unsent.length) {
    [name, label] = ["saving", "Saving…"];
  }
  byId("save-state").dataset.state = name;
  byId("save-state").textContent = label;
  if (byId("trouble").textContent !== trouble) byId("trouble").textContent = trouble;
  for (const link of document.querySelectorAll('.jump a[href^="#problem"]')) {
    const asked = boxes.filter((box) => `#${box.problem.id}` === link.hash && !box.optional);
    const done = asked.length > 0 && asked.every((box) => box.text.trim());
    link.classList.toggle("done", done);
    link.ariaLabel = `Problem ${link.textContent}${done ? ", answered" : ""}`;
  }
}

// The device's own date is never used: only time that has passed since the server last said what is left.
function setClock(seconds) {
  endsAt = seconds === null ? null : performance.now() + seconds * 1000;
  lastAsked = 0;
  tick();
}

function secondsLeft() {
  return Math.max(0, (endsAt - performance.now()) / 1000);
}

let lastShown = Infinity;
let lastAsked = 0;
function tick() {
  const clock = byId("clock");
  const left = Math.ceil(secondsLeft());
  clock.hidden = endsAt === null || left > 24 * 3600;
  if (clock.hidden) return;
  const [hours, minutes, seconds] = [Math.floor(left / 3600), Math.floor(left / 60) % 60, left % 60];
  const two = (number) => String(number).padStart(2, "0");
  clock.textContent = left > WARNINGS[0] ? `${hours ? `${hours} h ` : ""}${minutes} min left` : `${minutes}:${two(seconds)} left`;
  clock.classList.toggle("soon", left <= WARNINGS[1]);
  const passed = WARNINGS.findLast((mark) => left <= mark && lastShown > mark && lastShown < Infinity);
  if (passed) announce(`${passed / 60} minute${passed > 60 ? "s" : ""} left.`);
  if (left < HURRY_SECONDS && lastShown >= HURRY_SECONDS && autosave.unsent.length) autosave.sync();
  lastShown = left;
  // The server says whether time is really up: the instructor may have given more.
  if (left === 0 && performance.now() - lastAsked > 2000) {
    lastAsked = performance.now();
    setTimeout(() => autosave.sync(), 200);
  }
}

function askToSubmit() {
  const name = (found) => [...new Set(found.map((box) => box.title.replace("Problem ", "")))].join(", ");
  const empty = boxes.filter((box) => !box.optional && !box.text.trim());
  const unreadable = boxes.filter((box) => box.isUnreadable);
  byId("confirm-summary").textContent =
    (empty.length ? `Not answered: ${name(empty)}.` : "You have answered everything.") +
    (unreadable.length ? `\nCannot be read: ${name(unreadable)}.` : "");
  byId("confirm").returnValue = "";
  byId("confirm").showModal();
}

byId("confirm").addEventListener("close", async () => {
  if (byId("confirm").returnValue !== "submit") return;
  await autosave.sync(true); // on success the page is loaded anew, and this never returns
  remark = autosave.failure
    ? "Not submitted: the server cannot be reached. Your answers are kept in this browser. Submit again when it is back."
    : "Not submitted: answers were changed in another tab. Look them over, and submit again.";
  showState();
  autosave.conflicts[0]?.box.element.scrollIntoView({ block: "center" });
});
for (const button of document.querySelectorAll("[data-submit]")) button.addEventListener("click", askToSubmit);

for (const form of document.querySelectorAll("form[data-save-first]")) {
  form.addEventListener("submit", async (event) => {
    if (leaving || autosave.failure?.refusal) return;
    event.preventDefault();
    if (!(await autosave.sync())) return;
    leaving = true;
    // A form cannot be sent again from inside its own submit event.
    setTimeout(() => form.requestSubmit(event.submitter));
  });
}

paper.addEventListener("focusout", () => autosave.unsent.length && autosave.sync());
document.addEventListener("visibilitychange", () => (!document.hidden || autosave.unsent.length) && autosave.sync());
addEventListener("online", () => autosave.sync());
addEventListener("beforeunload", (event) => {
  if (!leaving && (autosave.unsent.length || autosave.conflicts.length)) event.preventDefault();
});
setInterval(tick, 250);
setClock(state.seconds_left);
showState();
