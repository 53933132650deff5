//! Every page in headless Chromium, driven over its DevTools pipe.
#![cfg(unix)]

use crate::support::*;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

/// What is wrong with the page as a phone shows it, and where its links lead.
const INSPECT: &str = "({
    links: [...document.links].map(a => a.href),
    faults: [
        ...[...document.images].filter(image => !image.naturalWidth).map(image => 'missing figure ' + image.src),
        ...[...document.querySelectorAll('merror, pre, script')].map(node => 'stray ' + node.outerHTML),
        ...[...document.querySelectorAll('math')].filter(node => node.getBoundingClientRect().height < 5).map(() => 'empty equation'),
        ...(document.documentElement.scrollWidth > 380 ? ['wider than a phone'] : []),
    ],
})";

struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Value,
    sent: u64,
    events: Vec<Value>,
}

impl Browser {
    fn start(folder: &Folder) -> Self {
        // Chromium will not start as root with its sandbox on.
        let script = "exec \"${CHROMIUM:-chromium}\" --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
            --disable-component-update --disable-sync $([ \"$(id -u)\" = 0 ] && echo --no-sandbox) --user-data-dir=\"$0\" \
            --remote-debugging-pipe 3<&0 4>&1 >/dev/null 2>&1";
        let mut process = Command::new("sh")
            .args(["-c", script])
            .arg(folder.path("profile"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self { process, replies, session: Value::Null, sent: 0, events: Vec::new() };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        browser.session =
            browser.call("Target.attachToTarget", json!({ "targetId": target, "flatten": true }))["sessionId"].take();
        for domain in ["Page", "Network", "Log", "Runtime"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.call(
            "Emulation.setDeviceMetricsOverride",
            json!({ "width": 380, "height": 800, "deviceScaleFactor": 1, "mobile": false }),
        );
        browser
    }

    fn receive(&mut self) -> Value {
        let mut message = Vec::new();
        self.replies.read_until(0, &mut message).unwrap();
        serde_json::from_slice(message.strip_suffix(&[0]).expect("chromium is installed and runs")).unwrap()
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.sent += 1;
        let mut request = json!({ "id": self.sent, "method": method, "params": params });
        if !self.session.is_null() {
            request["sessionId"] = self.session.clone();
        }
        write!(self.process.stdin.as_mut().unwrap(), "{request}\0").unwrap();
        loop {
            match self.receive() {
                mut reply if reply["id"] == self.sent => return reply["result"].take(),
                event => self.events.push(event),
            }
        }
    }

    fn faults(&mut self, page: &std::path::Path) -> Vec<String> {
        self.events.clear();
        self.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        while !self.events.iter().any(|event| event["method"] == "Page.loadEventFired") {
            let event = self.receive();
            self.events.push(event);
        }
        let found =
            self.call("Runtime.evaluate", json!({ "expression": INSPECT, "returnByValue": true }))["result"]["value"]
                .take();
        let texts = |list: &Value| {
            list.as_array().unwrap().iter().map(|item| item.as_str().unwrap().to_string()).collect::<Vec<_>>()
        };
        let exists =
            |link: &String| link.strip_prefix("file://").is_some_and(|path| std::path::Path::new(path).is_file());
        let broken =
            texts(&found["links"]).into_iter().filter(|link| !exists(link)).map(|link| format!("broken link {link}"));
        let is_bad = |event: &&Value| match event["method"].as_str().unwrap_or_default() {
            "Network.requestWillBeSent" => !["file:", "data:"]
                .iter()
                .any(|local| event["params"]["request"]["url"].as_str().unwrap().starts_with(local)),
            method => {
                ["Network.loadingFailed", "Log.entryAdded", "Runtime.exceptionThrown", "Runtime.consoleAPICalled"]
                    .contains(&method)
            }
        };
        broken.chain(texts(&found["faults"])).chain(self.events.iter().filter(is_bad).map(Value::to_string)).collect()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // It exits when its pipe closes.
        drop(self.process.stdin.take());
        self.process.wait().unwrap();
    }
}

#[test]
#[ignore = "needs chromium; .ci/run runs it"]
fn no_page_has_a_broken_link_a_missing_figure_a_console_error_or_a_network_request() {
    // CI has just written the suite's report, and need not wait for it twice.
    let folder = match std::env::var_os("AXISHELL_TEST_REPORT") {
        Some(report) => Folder::copy_of(report.as_ref(), "site/suite"),
        None => {
            let folder = Folder::new();
            folder.run("verify --out site/suite").ok();
            folder
        }
    };
    folder.write("my part #1.toml", PLATE);
    assert!(folder.command("compare --out site/own").arg("my part #1.toml").output().unwrap().status.success());
    let pages: Vec<_> = files_in(&folder.path("site"))
        .into_iter()
        .filter(|file| file.extension().is_some_and(|e| e == "html"))
        .collect();
    let mut browser = Browser::start(&folder);
    assert!(pages.len() > 50);
    for page in pages {
        assert_eq!(browser.faults(&page), [""; 0], "{}", page.display());
    }

    // The filter needs no script: choosing the self-checks hides every other row.
    browser.faults(&folder.path("site/suite/index.html"));
    let shown = "document.querySelectorAll('details').forEach(group => group.open = true); \
        [...document.querySelectorAll('label')].find(label => label.innerText.startsWith('self-checks')).click(); \
        [...new Set([...document.querySelectorAll('details tbody tr')].filter(row => row.offsetParent).map(row => row.cells[2].innerText))]";
    let kinds = browser.call("Runtime.evaluate", json!({ "expression": shown, "returnByValue": true }));
    assert_eq!(kinds["result"]["value"], json!(["self-check"]));

    folder.write("bad.html", "<a href='gone.html'>x</a><img src='gone.svg'>");
    let faults = browser.faults(&folder.path("bad.html")).join("\n");
    assert!(["broken link", "missing figure", "loadingFailed"].iter().all(|fault| faults.contains(fault)), "{faults}");
}
