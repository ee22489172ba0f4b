// One answer box on the page: its text, how that is read, and a clash with another tab.

const ECHO_DELAY_MS = 350;

export class Box {
  constructor(element, { onEdit, read, announce }) {
    this.element = element;
    this.question = element.dataset.question;
    this.field = element.querySelector("textarea, input:not([type])");
    this.options = [...element.querySelectorAll("input[type]")];
    this.echo = element.querySelector(".echo");
    this.optional = "optional" in element.dataset;
    this.isLocked = element.querySelector(":disabled") !== null;
    this.problem = element.closest(".problem");
    this.title = `Problem ${this.problem.id.split("-")[1]}${element.closest(".part").querySelector(".part-label")?.textContent ?? ""}`;
    this.read = read;
    this.announce = announce;
    const edited = () => {
      this.refresh(ECHO_DELAY_MS);
      onEdit(this);
    };
    element.addEventListener("input", edited);
    element.querySelector("[data-clear]")?.addEventListener("click", () => {
      this.text = "";
      this.options[0].focus();
      edited();
    });
  }

  // Pasted text can hold control characters, which the server drops, or half of a character, which it refuses.
  get text() {
    if (this.field) return this.field.value.replace(/[\x00-\x08\x0b-\x1f\x7f\p{Surrogate}]/gu, "");
    return this.options.filter((option) => option.checked).map((option) => option.value).join(", ");
  }

  set text(text) {
    if (this.field) this.field.value = text;
    for (const option of this.options) {
      option.checked = option.type === "radio" ? option.value === text : text.split(", ").includes(option.value);
    }
    this.refresh(0);
  }

  get isUnreadable() {
    return this.echo?.classList.contains("unreadable") ?? false;
  }

  refresh(delay) {
    const text = this.text;
    this.element.classList.toggle("filled", text.trim() !== "");
    const mark = this.element.querySelector(".checked");
    if (mark) mark.hidden = mark.dataset.typed !== text.trim().replaceAll("\xa0", " ").normalize();
    if (!this.echo) return;
    clearTimeout(this.echoTimer);
    if (!text.trim()) return this.showEcho({ readable: true, text: "" });
    this.echoTimer = setTimeout(async () => {
      // A reading of older text would mislead, so without an answer from the server there is none.
      const reading = await this.read(this.question, text).catch(() => ({ readable: true, text: "" }));
      if (text !== this.text) return;
      this.showEcho(reading);
      if (document.activeElement === this.field) this.announce(this.echo.textContent);
    }, delay);
  }

  showEcho({ readable, text }) {
    this.echo.textContent = text ? `${readable ? "Read as " : ""}${text}` : this.echo.dataset.hint;
    this.echo.classList.toggle("read", Boolean(text) && readable);
    this.echo.classList.toggle("unreadable", !readable);
  }

  showConflict(theirs, choose) {
    this.hideConflict();
    const notice = document.getElementById("conflict").content.firstElementChild.cloneNode(true);
    notice.querySelector("strong").textContent = theirs || "(empty)";
    for (const button of notice.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        (this.field ?? this.options[0]).focus();
        choose(button.dataset.keep);
      });
    }
    this.element.append(notice);
  }

  hideConflict() {
    this.element.querySelector(".conflict")?.remove();
  }
}
