// Puts a button above each block of code, which copies it.
const RESET_MS = 2000;

/** From a terminal session, only the commands are worth copying. */
function textToCopy(block: HTMLElement): string {
  const text = block.textContent ?? "";
  if (block.dataset.language !== "console") return text;
  return [...text.matchAll(/^\$ ((?:.*\\\n)*.*)/gm)].map(([, command]) => command).join("\n");
}

async function copy(block: HTMLElement): Promise<string> {
  try {
    await navigator.clipboard.writeText(textToCopy(block));
    return "Copied";
  } catch {
    // A page that is served over plain HTTP has no clipboard.
    getSelection()?.selectAllChildren(block);
    return "Selected: press Ctrl-C";
  }
}

for (const block of document.querySelectorAll<HTMLElement>("main > pre[data-language]")) {
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    className: "copy",
    textContent: "Copy",
    ariaLive: "polite",
  });
  button.onclick = async () => {
    button.textContent = await copy(block);
    setTimeout(() => button.replaceChildren("Copy"), RESET_MS);
  };
  block.before(button);
}
