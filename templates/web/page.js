// The case lives here, and in the browser's storage. The server renders the form and the results.

const $ = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const KEPT = "fluecheck-case";
const PAUSE = 40; // ms without a key, before the audit
const UNDOS = 50;
const earlier = kept("fluecheck-undo") ?? [];
let typingIn; // the field whose typing is one step for Undo
let current, view = "audit", edits = 0, auditing = false, timer;

function say(text) {
  $("status").textContent = text;
}

async function ask(route, body = JSON.stringify(current)) {
  const files = body instanceof FormData ? [...body.values()] : [];
  const largest = Number(document.body.dataset.largest);
  if (files.reduce((sum, file) => sum + (file.size ?? 0), 0) > largest) {
    throw new Error(`That is over ${largest / 1e6} MB, which is the most that the page takes.`);
  }
  const answer = await fetch(route, { method: "POST", body }).then((r) => r.json()).catch(() => ({
    error: "fluecheck does not answer. Start fluecheck serve again: your case is kept here.",
  }));
  if (answer.error) throw new Error(answer.error);
  return answer;
}

// A job that takes a while. It ends with its notes or its error on the screen.
async function job(doing, work) {
  say(doing);
  try {
    const answer = await work();
    if (answer.base64) download(answer);
    say((answer.notes ?? []).join("\n"));
  } catch (error) {
    say(error.message);
  }
}

function download({ name, base64 }) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// Each tab keeps its own, and a new one starts from the last that was kept.
function keep(key, value) {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(key, JSON.stringify(value));
  } catch {
    say("This browser does not keep the case. Download it before you leave.");
  }
}

function kept(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key));
  } catch {
    return null;
  }
}

// The case

const at = (steps) => steps.reduce((within, step) => within?.[step], current);

// With no value the key goes, and so does a table that is left empty. A list's row stays.
function put(within, [step, ...rest], value) {
  if (rest.length) value = put(within[step] ?? {}, rest, value);
  const isEmpty = value === undefined || (rest.length && !Object.keys(value).length);
  if (isEmpty && typeof step === "string") delete within[step];
  else within[step] = value;
  return within;
}

function valueOf(input) {
  const text = input.value.trim();
  if (!text) return undefined;
  if (input.dataset.kind === "names") return text.split(/[,;+]/).map((x) => x.trim()).filter(Boolean);
  return input.dataset.kind === "flag" ? text === "true" : text;
}

function changed(pause = PAUSE) {
  edits += 1;
  keep(KEPT, current);
  $("mends").replaceChildren();
  clearTimeout(timer);
  timer = setTimeout(audit, pause);
}

function remember(field) {
  if (field && field === typingIn) return;
  typingIn = field;
  earlier.push(structuredClone(current));
  earlier.splice(0, earlier.length - UNDOS);
  keep("fluecheck-undo", earlier);
  $("undo").disabled = false;
}

async function show(newCase, focus) {
  current = newCase;
  const open = all("details[open]", $("form")).map((one) => one.id);
  $("form").inert = true; // its fields are those of the case before
  try {
    $("form").innerHTML = (await ask("/form")).html;
    $("form").inert = false;
  } catch (error) {
    say(error.message);
  }
  for (const id of open) $(id)?.setAttribute("open", "");
  if (focus) $("form").querySelector(focus)?.focus();
  changed(0);
}

async function replace(newCase) {
  remember();
  $("results").replaceChildren();
  await show(newCase);
  return {};
}

const pathOf = (steps) => steps.map((x) => (Number.isInteger(x) ? `[${x}]` : `.${x}`)).join("").slice(1);

function add(steps, isOneSoFar) {
  remember();
  const rows = isOneSoFar ? [{ name: "first", ...at(steps) }] : at(steps) ?? [];
  // A further segment of the chimney is most often built like the one below.
  const { name, height, length, fittings, zeta, top_diameter, ...alike } = rows.at(-1) ?? {};
  put(current, steps, [...rows, steps[0] === "chimney" && !steps[1] && !top_diameter ? structuredClone(alike) : {}]);
  return show(current, `[name^="${pathOf([...steps, rows.length])}"]`);
}

function remove(steps) {
  remember();
  const list = steps.slice(0, -1), rows = at(list).filter((_, index) => index !== steps.at(-1));
  put(current, list, rows.length ? rows : undefined);
  return show(current, `[id="a-${pathOf(list)}"]`);
}

// The results

async function audit() {
  if (auditing) return;
  auditing = true;
  const started = edits;
  const answer = await ask(view === "compare" ? "/audit?compare" : "/audit")
    .catch((error) => ({ faults: [["", error.message]] }));
  auditing = false;
  if (started !== edits) return audit();
  markFields(answer);
  $("results").classList.toggle("stale", answer.faults.length > 0);
  $("results").inert = answer.faults.length > 0;
  if (answer.faults.length) return showFaults(answer.faults);
  $("results").innerHTML = answer.html;
  $("verdict").innerHTML = answer.verdict;
}

// The place for a message about a field, or else about the nearest table around it.
function slotOf(field) {
  while (!$(`e-${field}`) && field) field = field.replace(/(\.?[^.[]+|\[\d+\]|[.[])$/, "");
  return $(`e-${field}`);
}

function markFields({ faults, needs = [], assumed }) {
  for (const slot of all(".fault")) Object.assign(slot, { textContent: "", className: "fault" });
  for (const input of all("[data-steps]")) {
    input.removeAttribute("aria-invalid");
    if (!assumed) continue;
    const told = assumed[input.name] && `assumed: ${assumed[input.name]}`;
    if (input.options) input.options[0].text = told ?? "not given";
    else input.placeholder = told ?? input.dataset.hint ?? "";
  }
  for (const field of needs) {
    if ($(`f-${field}`)) Object.assign(slotOf(field), { textContent: "? A check needs this.", className: "fault needed" });
  }
  for (const [field, message] of faults) {
    const slot = slotOf(field);
    slot?.append(`✗ ${slot.id === `e-${field}` && field ? "It" : field} ${message} `.replace('It "', '"'));
    $(`f-${field}`)?.setAttribute("aria-invalid", "true");
    for (let fold = slot; (fold = fold?.parentElement.closest("details")); ) fold.open = true;
  }
}

// No earlier verdict may stand beside a case that cannot be read.
function showFaults(faults) {
  $("verdict").innerHTML = '<div class="verdict undetermined"><p><strong>NOT JUDGED</strong></p><p></p></div>';
  const line = $("verdict").querySelector("p + p");
  for (const [index, [field, message]] of faults.slice(0, 5).entries()) {
    const link = Object.assign(document.createElement("a"), { textContent: field || message });
    link.href = `#${$(`f-${field}`) ? `f-${field}` : slotOf(field)?.id}`;
    line.append(index ? ", " : field ? "First mend " : "", link);
  }
}

// What the user does

$("form").addEventListener("submit", (event) => event.preventDefault());
$("form").addEventListener("input", ({ target }) => {
  say("");
  remember(target.name);
  put(current, JSON.parse(target.dataset.steps), valueOf(target));
  changed();
});

document.addEventListener("click", ({ target }) => {
  const data = target.closest("button")?.dataset ?? {};
  if (data.add) add(JSON.parse(data.add), "several" in data);
  if (data.remove) remove(JSON.parse(data.remove));
  if (data.case) replace(JSON.parse(data.case)).then(() => turnTo("audit").focus());
  if (data.view) turnTo(data.view);
  if (data.append) {
    const input = target.closest(".field").querySelector("input");
    input.value = [input.value.trim(), data.append].filter(Boolean).join(", ");
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }
  if (target.id === "status") say("");
});

function turnTo(name) {
  view = name;
  for (const tab of all("[data-view]")) tab.setAttribute("aria-pressed", tab.dataset.view === name);
  for (const part of all("[data-in]")) part.hidden = !part.dataset.in.split(" ").includes(name);
  if (!$("results").hidden) {
    edits += 1;
    audit();
  }
  return document.querySelector(`[data-view="${name}"]`);
}

const example = () => JSON.parse($("examples").selectedOptions[0].dataset.case);
$("open-example").onclick = () => job("", () => replace(example()));
$("new").onclick = () => job("", async () => {
  await replace({ format: 1, name: "My chimney", chimney: [{}] });
  return { notes: ["Undo brings the case before back."] };
});
$("open-file").onclick = () => $("file").click();
$("file").onchange = () => job("Opening…", async () => {
  const body = new FormData();
  body.append("file", $("file").files[0]);
  $("file").value = "";
  const answer = await ask("/open", body);
  await replace(answer.case);
  return answer;
});
$("undo").onclick = () => {
  typingIn = undefined;
  show(earlier.pop());
  keep("fluecheck-undo", earlier);
  $("undo").disabled = !earlier.length;
};
$("save").onclick = () => job("", () => ask("/case"));
$("pdf").onclick = () => job("Writing the report…", () => ask(`/report?lang=${$("lang").value}&units=${$("units").value}`));
$("starter").onclick = () => job("", () => ask("/starter-sheet"));
$("size").onclick = () => job("Trying changes…", async () => {
  const asked = JSON.stringify(current), answer = await ask("/size");
  if (asked !== JSON.stringify(current)) return { notes: ["The case changed meanwhile. Ask again."] };
  $("mends").innerHTML = answer.html;
  return answer;
});
for (const form of [$("portfolio"), $("verify")]) {
  const shown = form.querySelector(".answer");
  form.onchange = () => shown.replaceChildren();
  form.onsubmit = (event) => {
    event.preventDefault();
    shown.replaceChildren();
    job("Working…", async () => {
      const answer = await ask(`/${form.id}`, new FormData(form));
      shown.innerHTML = answer.html;
      return answer;
    });
  };
}

for (const choice of [$("lang"), $("units")]) {
  choice.value = kept(`fluecheck-${choice.id}`) ?? choice.value;
  if (!choice.value) choice.selectedIndex = 0;
  choice.onchange = () => keep(`fluecheck-${choice.id}`, choice.value);
}
$("undo").disabled = !earlier.length;
show(kept(KEPT) ?? example());
