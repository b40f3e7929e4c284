// Whatever comes from the index enters the page as a text node, never as markup.

const [query, suggestions, status, hits] = ["query", "suggestions", "status", "hits"].map((id) =>
  document.getElementById(id),
);
let pending = new AbortController();

function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

function suggestion(text, ...label) {
  const button = element("button", ...label);
  button.onclick = () => {
    query.value = text;
    query.focus();
    search();
  };
  return button;
}

const counted = (count, noun) => `${count.toLocaleString()} ${noun}${count === 1 ? "" : "s"}`;

function show(answer) {
  const cut = answer.partial ? " · some results were left out to save time" : "";
  status.textContent =
    `${counted(answer.count, "hit")} · ${counted(answer.documents, "document")} searched${cut}`;
  suggestions.replaceChildren(
    ...answer.next.map(({ text, count }) =>
      suggestion(text, text, " ", element("small", count.toLocaleString())),
    ),
  );
  if (answer.did_you_mean) {
    const meant = answer.did_you_mean;
    suggestions.append(suggestion(meant, "Did you mean ", element("b", meant), "?"));
  }
  hits.replaceChildren(
    ...answer.hits.map(({ doc, line, before, match, after }) =>
      element("li", element("cite", `${doc}, line ${line}`), before, element("mark", match), after),
    ),
  );
}

function clear(message) {
  status.textContent = message;
  suggestions.replaceChildren();
  hits.replaceChildren();
}

async function search() {
  // An answer to an older query must not replace that to a newer.
  pending.abort();
  pending = new AbortController();
  const { signal } = pending;
  const parameters = new URLSearchParams({ q: query.value });
  history.replaceState(null, "", `#${parameters}`);
  if (!query.value) return clear("");
  try {
    const response = await fetch(`search?${parameters}`, { signal });
    if (!response.ok) throw new Error(await response.text());
    show(await response.json());
  } catch (error) {
    if (!signal.aborted) clear(error.message);
  }
}

query.oninput = search;
query.value = new URLSearchParams(location.hash.slice(1)).get("q") ?? "";
search();
