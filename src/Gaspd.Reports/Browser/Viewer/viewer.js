import { complain } from "./api.js";
import { byId, fill, fromTemplate } from "./dom.js";
import { RunPage } from "./run.js";
import { listRuns } from "./runs.js";
import { Upload } from "./upload.js";

let visit = new AbortController();

/** Shows the page that the URL names: #/runs/IDwith its tab, map and filters in a query, or else the start page. */
function navigate() {
  visit.abort();
  visit = new AbortController();
  const [, id, query] = /^#\/runs\/([\w-]+)(?:\?(.*))?$/.exec(location.hash) ?? [];
  complain(null);
  ["page", "actions", "tabs"].forEach((part) => fill(byId(part)));
  delete byId("page").dataset.tab;
  document.body.classList.toggle("exploring", Boolean(id));
  document.title = "GASPD";
  byId("title").textContent = id ? "Opening the run…" : "The best process map of every size";
  if (id) {
    new RunPage(id, new URLSearchParams(query), visit.signal);
  } else {
    fill(byId("page"), fromTemplate("home"));
    new Upload(visit.signal);
    listRuns(visit.signal);
  }
}

addEventListener("hashchange", navigate);
navigate();
