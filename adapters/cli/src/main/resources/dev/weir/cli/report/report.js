
// What is shown. Every text goes in through setText, so none of it can become markup.

const PAGE_ROWS = 50;
const TOP_ITEMS = 8;
const MOST_BARS = 120;
const HEX_ROW = 16;
const TYPING_PAUSE_MS = 150;

const byId = id => document.getElementById(id);
const grouped = count => count.toLocaleString("en-US");
const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
const hex = (value, digits) => value.toString(16).padStart(digits, "0");
const isoTime = millis => new Date(millis).toISOString().replace("T", " ").replace("Z", "");
const wholeTime = seconds => isoTime(seconds * 1000).slice(0, -4);
const ruleName = rule => rule.gid === 1 ? `${rule.sid}` : `${rule.gid}:${rule.sid}`;

/** Spells out control characters and those that reorder text. */
function plain(text) {
    return String(text).replace(/[\p{Cc}\p{Bidi_Control}]/gu,
        c => c.charCodeAt(0) < 256 ? "\\x" + hex(c.charCodeAt(0), 2) : "\\u" + hex(c.charCodeAt(0), 4));
}

function setText(element, ...lines) {
    element.textContent = lines.map(plain).join("\n");
    return element;
}

function add(parent, tag, text = "", className = "") {
    const element = setText(parent.appendChild(document.createElement(tag)), text);
    element.className = className;
    return element;
}

class Report {
    constructor(alerts) {
        this.alerts = alerts;
        this.period = null;
        setText(byId("title"), alerts.title);
        setText(byId("notes"), ...alerts.notes.map(note => "Note: " + note));
        let typing;
        byId("filter").oninput = () => {
            clearTimeout(typing);
            typing = setTimeout(() => this.refresh(), TYPING_PAUSE_MS);
        };
        byId("reset").onclick = () => {
            byId("filter").value = "";
            this.zoom(null);
        };
        byId("first").onclick = () => this.showPage(0);
        byId("previous").onclick = () => this.showPage(this.page - 1);
        byId("next").onclick = () => this.showPage(this.page + 1);
        byId("last").onclick = () => this.showPage(Math.ceil(this.rows.length / PAGE_ROWS) - 1);
        this.refresh();
    }

    zoom(period) {
        this.period = period;
        this.refresh();
    }

    refresh() {
        const alerts = this.alerts;
        this.rows = select(alerts, byId("filter").value, this.period);
        const rules = this.showTop("top-rules", alerts.rule, alerts.rules,
            rule => [`${ruleName(rule)} ${rule.message}`, "sid:" + rule.sid]);
        const sources = this.showTop("top-sources", alerts.source, alerts.hosts, host => [host, "src:" + host]);
        const targets = this.showTop("top-destinations", alerts.destination, alerts.hosts, host => [host, "dst:" + host]);
        const part = this.rows.length < alerts.size ? `${grouped(this.rows.length)} of ` : "";
        const period = this.period ? `, from ${wholeTime(this.period.from)} to ${wholeTime(this.period.to)}` : "";
        setText(byId("summary"), `${part}${counted(alerts.size, "alert")}: ${counted(rules, "rule")}, `
            + `${counted(sources, "source")}, ${counted(targets, "destination")}${period}`);
        this.showTimeline();
        this.showPage(0);
    }

    showTop(id, column, values, describe) {
        const {distinct, top} = commonest(this.rows, column, values, TOP_ITEMS);
        byId(id).replaceChildren();
        for (const {value, count} of top) {
            const [label, word] = describe(value);
            const button = add(add(byId(id), "li"), "button");
            add(button, "span", label || "(none)").title = plain(label);
            add(button, "span", grouped(count));
            button.style.setProperty("--part", 100 * count / top[0].count + "%");
            button.onclick = () => {
                byId("filter").value = [...new Set([...byId("filter").value.split(/\s+/), word])].join(" ").trim();
                this.refresh();
            };
        }
        return distinct;
    }

    showTimeline() {
        const {from, step, bars} = histogram(this.alerts, this.rows, MOST_BARS) ?? {bars: []};
        const totals = bars.map(bar => bar.reduce((sum, count) => sum + count));
        const highest = Math.max(...totals);
        byId("timeline").replaceChildren();
        bars.forEach((bar, index) => {
            const start = from + index * step;
            const button = add(byId("timeline"), "button");
            button.title = `${wholeTime(start)}: ${counted(totals[index], "alert")}`;
            button.disabled = totals[index] === 0;
            button.onclick = () => this.zoom({from: start, to: start + step});
            bar.forEach((count, level) => {
                if (count > 0) {
                    add(button, "span", "", "p" + (level + 1)).style.height = 100 * count / highest + "%";
                }
            });
        });
        const timed = bars.length > 0;
        setText(byId("axis-from"), timed ? wholeTime(from) : "No alert here has a date.");
        setText(byId("axis-scale"), timed ? `a bar is ${grouped(step)} s; the highest has ${grouped(highest)}` : "");
        setText(byId("axis-to"), timed ? wholeTime(from + bars.length * step) : "");
    }

    showPage(page) {
        this.page = page;
        const start = page * PAGE_ROWS;
        const shown = this.rows.subarray(start, start + PAGE_ROWS);
        byId("rows").replaceChildren();
        shown.forEach(row => this.addRow(row));
        setText(byId("range"), shown.length ? `${grouped(start + 1)}–${grouped(start + shown.length)}` : "none");
        byId("first").disabled = byId("previous").disabled = page === 0;
        byId("next").disabled = byId("last").disabled = start + PAGE_ROWS >= this.rows.length;
    }

    describe(row) {
        const alerts = this.alerts;
        const end = (host, port) => !port ? host : host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
        return {
            rule: alerts.rules[alerts.rule[row]],
            time: alerts.seconds[row] ? isoTime(alerts.seconds[row] * 1000 + alerts.millis[row]) : "",
            protocol: alerts.protocols[alerts.protocol[row]],
            source: end(alerts.hosts[alerts.source[row]], alerts.sourcePort[row]),
            destination: end(alerts.hosts[alerts.destination[row]], alerts.destinationPort[row]),
        };
    }

    addRow(row) {
        const {rule, time, protocol, source, destination} = this.describe(row);
        const line = add(byId("rows"), "tr");
        add(line, "td", time);
        add(line, "td", rule.priority || "", "priority p" + (band(rule) + 1));
        add(line, "td", ruleName(rule));
        add(line, "td", rule.message, "message");
        [protocol, source, destination].forEach(text => add(line, "td", text));
        line.tabIndex = 0;
        line.onclick = () => this.showDetail(row);
        line.onkeydown = event => {
            if (event.key === "Enter") {
                event.preventDefault();
                this.showDetail(row);
            }
        };
    }

    async showDetail(row) {
        const {rule, time, protocol, source, destination} = this.describe(row);
        const bytes = await payloadOf(this.alerts, row);
        const length = this.alerts.payloadLength[row];
        setText(byId("detail-message"), rule.message || "sid " + ruleName(rule));
        setText(byId("detail-facts"), ["sid " + ruleName(rule), rule.category, time].filter(fact => fact).join(" · "),
            `${protocol} ${source} → ${destination}`);
        setText(byId("detail-size"), length === 0
            ? "No payload in the log. EVE has one if its alert type sets payload: yes."
            : `Payload: ${counted(length, "byte")}` + (bytes.length < length ? `, ${grouped(bytes.length)} kept` : ""));
        setText(byId("detail-text"), ...String.fromCharCode(...bytes).split(/\r?\n/).map(dotted));
        setText(byId("detail-hex"), ...hexRows(bytes));
        byId("detail").showModal();
    }
}

function dotted(text) {
    return text.replace(/[^ -~]/g, ".");
}

function hexRows(bytes) {
    const rows = [];
    for (let at = 0; at < bytes.length; at += HEX_ROW) {
        const row = Array.from(bytes.subarray(at, at + HEX_ROW));
        const digits = row.map(value => hex(value, 2)).join(" ").padEnd(3 * HEX_ROW);
        rows.push(`${hex(at, 4)}  ${digits} ${dotted(String.fromCharCode(...row))}`);
    }
    return rows;
}

loadAlerts().then(alerts => new Report(alerts))
    .catch(failure => setText(byId("summary"), "This browser cannot show the report: " + failure));
