"use strict";

// The alerts: unpacking them, and choosing among them. Nothing here touches what is shown.

const COLUMNS = ["seconds", "millis", "rule", "protocol", "source", "source-port", "destination", "destination-port",
    "payload", "payload-length"];

async function unpack(name) {
    const text = atob(document.getElementById("data-" + name).textContent);
    const packed = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) {
        packed[i] = text.charCodeAt(i);
    }
    return new Response(new Response(packed).body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function loadAlerts() {
    const alerts = JSON.parse(new TextDecoder().decode(await unpack("texts")));
    await Promise.all(COLUMNS.map(async name => {
        const numbers = await unpack(name);
        const key = name.replace(/-(.)/, (dash, letter) => letter.toUpperCase());
        alerts[key] = name === "seconds" ? new Uint32Array(numbers) : new Int32Array(numbers);
    }));
    alerts.size = alerts.rule.length;
    return alerts;
}

/** The bytes that the page keeps of an alert's payload. */
async function payloadOf(alerts, row) {
    const place = alerts.payload[row];
    if (place < 0) {
        return new Uint8Array();
    }
    const chunk = await unpack("chunk-" + Math.floor(place / alerts.chunk));
    return new Uint8Array(chunk, place % alerts.chunk, Math.min(alerts.payloadLength[row], alerts.longestPayload));
}

/** Texts are tested once each, so that testing a row is a few look-ups. */
function compileWord(alerts, word) {
    const [, field, value] = /^(?:(sid|src|dst|port|priority):)?(.*)$/s.exec(word);
    const mask = (items, test) => Uint8Array.from(items.map(test));
    const has = text => text.toLowerCase().includes(value);
    const number = /^\d+$/.test(value) ? Number(value) : NaN;
    const onPort = row => alerts.sourcePort[row] === number || alerts.destinationPort[row] === number;
    if (field === "port") {
        return onPort;
    }
    if (field === "sid" || field === "priority") {
        const rules = mask(alerts.rules, rule => rule[field] === number);
        return row => rules[alerts.rule[row]];
    }
    const whole = alerts.hosts.includes(value);
    const hosts = mask(alerts.hosts, host => whole ? host === value : Number.isNaN(number) && host.startsWith(value));
    if (field) {
        const column = field === "src" ? alerts.source : alerts.destination;
        return row => hosts[column[row]];
    }
    const rules = mask(alerts.rules, rule => rule.sid === number || has(rule.message) || has(rule.category));
    const protocols = mask(alerts.protocols, has);
    return row => rules[alerts.rule[row]] || hosts[alerts.source[row]] || hosts[alerts.destination[row]]
        || protocols[alerts.protocol[row]] || onPort(row);
}

/** The rows that have every word of the filter, and lie in the period if there is one. */
function select(alerts, filter, period) {
    const rows = new Uint32Array(alerts.size);
    let size = 0;
    for (let row = 0; row < alerts.size; row++) {
        if (!period || (alerts.seconds[row] >= period.from && alerts.seconds[row] < period.to)) {
            rows[size++] = row;
        }
    }
    for (const word of filter.toLowerCase().split(/\s+/).filter(word => word && word !== "-")) {
        const excludes = word.startsWith("-");
        const test = compileWord(alerts, excludes ? word.slice(1) : word);
        let kept = 0;
        for (let i = 0; i < size; i++) {
            if (!test(rows[i]) === excludes) {
                rows[kept++] = rows[i];
            }
        }
        size = kept;
    }
    return rows.subarray(0, size);
}

/** How many distinct values a column has in these rows, and the commonest with their counts. */
function commonest(rows, column, values, most) {
    const counts = new Uint32Array(values.length);
    for (let i = 0; i < rows.length; i++) {
        counts[column[rows[i]]]++;
    }
    const top = [];
    let distinct = 0;
    counts.forEach((count, index) => {
        distinct += count > 0 ? 1 : 0;
        if (count > (top.length < most ? 0 : top[most - 1].count)) {
            top.push({value: values[index], count});
            top.sort((one, other) => other.count - one.count).splice(most);
        }
    });
    return {distinct, top};
}

/** 0 for priority 1, 1 for 2, and 2 for the rest. */
function band(rule) {
    return rule.priority === 1 || rule.priority === 2 ? rule.priority - 1 : 2;
}

/** Counts the rows that have a time in bars of whole seconds, by band; null if none has one. */
function histogram(alerts, rows, mostBars) {
    let from = Infinity;
    let last = 0;
    for (let i = 0; i < rows.length; i++) {
        const time = alerts.seconds[rows[i]];
        from = time > 0 && time < from ? time : from;
        last = time > last ? time : last;
    }
    if (last === 0) {
        return null;
    }
    const step = Math.ceil((last - from + 1) / mostBars);
    const bars = Array.from({length: Math.floor((last - from) / step) + 1}, () => [0, 0, 0]);
    const bands = alerts.rules.map(band);
    for (let i = 0; i < rows.length; i++) {
        const time = alerts.seconds[rows[i]];
        if (time > 0) {
            bars[Math.floor((time - from) / step)][bands[alerts.rule[rows[i]]]]++;
        }
    }
    return {from, step, bars};
}
