// Answers that the server has yet to acknowledge, kept in the browser so that they outlive the page.
// There is one entry a question, so that two tabs do not overwrite each other's.

const PREFIX = "grader draft ";

// Storage may be full or switched off. Saving to the server goes on without it.
function quietly(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

export function readDraft(paper, question) {
  return quietly(() => JSON.parse(localStorage.getItem(`${PREFIX}${paper} ${question}`)), null);
}

export function keepDraft(paper, question, draft) {
  quietly(() => localStorage.setItem(`${PREFIX}${paper} ${question}`, JSON.stringify(draft)));
}

export function dropDraft(paper, question) {
  quietly(() => localStorage.removeItem(`${PREFIX}${paper} ${question}`));
}

// What is left for a paper that has closed, less what did arrive although no reply came back.
export function lostDrafts(paper, stored) {
  return Object.entries(stored).flatMap(([question, [, text]]) => {
    const draft = readDraft(paper, question);
    if (draft && draft.text !== text) return [`${draft.title}: ${draft.text || "(cleared)"}`];
    dropDraft(paper, question);
    return [];
  });
}
