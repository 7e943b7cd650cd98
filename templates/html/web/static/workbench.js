// Shortcuts, saving without losing what was typed, and progress. The pages themselves come from the server.
"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const asJson = { Accept: "application/json" };

function warn(text) {
  const box = document.getElementById("alert");
  box.textContent = text;
  box.hidden = !text;
}

// The token has become a cookie, and a note is for one showing only.
const address = new URL(location);
address.searchParams.delete("token");
address.searchParams.delete("note");
history.replaceState(null, "", address);

// Marks may have changed while the browser kept this page for its Back button.
addEventListener("pageshow", (event) => event.persisted && location.reload());

/* Sending forms, one after another */

let sending = Promise.resolve(true);
let unsaved = 0;
let leaving = false;

async function post(form, button) {
  try {
    const body = new FormData(form, button);
    const response = await fetch(form.getAttribute("action"), { method: "POST", body, headers: asJson });
    const { onward, error } = await response.json();
    warn(error ?? "");
    return onward;
  } catch {
    warn("That was not saved, because the workbench does not answer. Is `kingpost serve` still running?");
  }
}

function keepPlace(id) {
  sessionStorage.place = JSON.stringify({ path: location.pathname, top: scrollY, id });
}

function send(form, button, focus) {
  if (leaving) return;
  leaving = true;
  form.ariaBusy = "true";
  sending = sending.then(async () => {
    const onward = await post(form, button);
    if (onward) {
      if (focus) keepPlace(focus);
      location.assign(onward);
    } else {
      leaving = false;
      form.ariaBusy = "false";
      for (const file of all(".drop input", form)) file.value = "";
    }
    return Boolean(onward);
  });
}

function autosave(form) {
  unsaved += 1;
  sending = sending.then(async () => {
    try {
      const onward = await post(form);
      if (!onward) return false;
      const fresh = new DOMParser().parseFromString(await (await fetch(onward)).text(), "text/html");
      for (const old of all("[data-live]")) {
        // An unchanged element stays, so that a click on it is not lost.
        const now = fresh.getElementById(old.id);
        if (now && !now.isEqualNode(old)) old.replaceWith(now);
      }
      return true;
    } catch {
      return false;
    } finally {
      unsaved -= 1;
    }
  });
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (form.method !== "post") return;
  event.preventDefault();
  if ("autosave" in form.dataset && !submitter?.name) autosave(form);
  else send(form, submitter, submitter?.dataset.then ?? submitter?.id);
});

document.addEventListener("change", ({ target }) => {
  const form = target.form;
  if ("submit" in target.dataset) {
    if (form.method !== "post") keepPlace(target.name);
    form.requestSubmit();
  } else if ("redraw" in target.dataset) send(form, null, target.id);
  else if (form && "autosave" in form.dataset) autosave(form);
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (link && unsaved) {
    event.preventDefault();
    sending.then((saved) => saved && location.assign(link.href));
  }
});

const place = JSON.parse(sessionStorage.place ?? "null");
sessionStorage.removeItem("place");
if (place?.path === location.pathname) {
  scrollTo(0, place.top);
  const control = document.getElementById(place.id) ?? all("select").find((each) => each.name === place.id);
  (control?.disabled ? control.parentElement.querySelector(":enabled") : control)?.focus();
}

/* Shortcuts: each element names its own keys in data-key */

function keyName(event) {
  if (event.ctrlKey || event.metaKey) return `Control+${event.key.toLowerCase()}`;
  if (event.key.length === 1) return event.key.toLowerCase();
  return event.shiftKey ? `Shift+${event.key}` : event.key;
}

document.addEventListener("keydown", (event) => {
  const { target } = event;
  const key = keyName(event);
  if (event.altKey || event.isComposing) return;
  if (key === "Escape") {
    warn("");
    const open = target.closest("details.pop");
    if (open) open.open = false;
    return open ? open.firstElementChild.focus() : target.blur();
  }
  // A key that is held down must not mark one student after another.
  if (event.repeat && key === "Enter" && target.matches("input, button")) return event.preventDefault();
  if (target.matches("input:not([type=checkbox]), select, textarea")) {
    const idle = "keysWhileEmpty" in target.dataset && !target.value;
    if (!idle || /^[a-z0-9]$/.test(key)) return;
  } else if (key === "Enter" && target.matches("a, button, summary")) return;
  const control = all("[data-key]").find((each) => each.dataset.key.split(" ").includes(key));
  if (!control) return;
  event.preventDefault();
  if (leaving || (event.repeat && !control.matches("a"))) return;
  if (control.matches("input:not([type=checkbox])")) {
    control.focus();
    control.select();
  } else control.click();
});

/* Small comforts */

for (const details of all("details[data-remember]")) {
  details.open = sessionStorage[details.id] === "true";
  details.addEventListener("toggle", () => (sessionStorage[details.id] = details.open));
}

for (const details of all("details.pop")) {
  details.addEventListener("toggle", () => details.open && details.querySelector("[name=points]").focus());
}

for (const rubric of all("fieldset.rubric")) {
  const points = rubric.form.elements.points;
  const add = () => {
    const sum = all(":checked", rubric).reduce((total, line) => total + Number(line.dataset.points), 0);
    points.placeholder = Number(Math.max(0, Math.min(sum, points.dataset.most)).toFixed(4));
  };
  rubric.addEventListener("change", () => {
    points.value = "";
    add();
  });
  add();
}

for (const drop of all(".drop")) {
  for (const name of ["dragenter", "dragleave", "drop"]) {
    drop.addEventListener(name, () => drop.classList.toggle("over", name === "dragenter"));
  }
}

for (const frame of all("iframe")) {
  const fit = () => (frame.style.height = `${frame.contentDocument.documentElement.scrollHeight + 2}px`);
  addEventListener("load", fit);
}

all("[data-load]").forEach(async (holder) => {
  const response = await fetch(holder.dataset.load);
  if (response.ok && !response.redirected) holder.innerHTML = await response.text();
});

all("[data-poll]").forEach(async (holder) => {
  const [bar, words] = holder.children;
  try {
    for (;;) {
      const job = await (await fetch(holder.dataset.poll, { headers: asJson })).json();
      if (!job.running) return location.replace(location.pathname);
      words.textContent = job.total ? `${job.stage}: ${job.done} of ${job.total}` : job.stage;
      if (job.total) Object.assign(bar, { max: job.total, value: job.done });
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
  } catch {
    warn("The workbench does not answer. Start `kingpost serve` and do this again; nothing is lost.");
  }
});
