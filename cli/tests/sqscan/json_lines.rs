//! `--field`.

use serde_json::json;

use crate::program::{prints, run};

#[test]
fn a_bad_line_of_json_does_not_stop_the_others() {
    let lines = [
        r#"{"a": "xx"#,
        "",
        r#"{"b": {"a": "xx"}}"#,
        r#"{"a": 77}"#,
        r#"["xx"]"#,
        r#"{"a": "xx"} xx"#,
        r#"{"a": [120, 120]}"#,
        r#"{"\u0061": "\n\u00e9é"}"#,
    ];
    let said = run("--field a --min-length 0", lines.join("\r\n"));
    assert_eq!((said.code, said.out.as_str()), (2, "(standard input):8:2: \"é\" x2 (period 1, 2 chars)\n"));
    let causes = [
        "1: it is not JSON",
        "3: it has no key",
        "4: its \"a\" is not a string",
        "5: it is not a JSON object",
        "6: it is not JSON",
        "7: its \"a\" is not a string",
    ];
    assert_eq!(said.errors.lines().count(), causes.len());
    causes.iter().for_each(|cause| said.complains_of(&format!("line {cause}")));
}

#[test]
fn a_null_is_an_empty_text() {
    let records =
        run("--field a --summary --format jsonl", "{\"a\": null}\n{\"a\": \"hahahahahaha\"}").objects();
    assert_eq!(records.iter().map(|record| &record["letters"]).collect::<Vec<_>>(), [0, 12]);
    prints("--field a", r#"{"a": null}"#, "");
}

#[test]
fn a_hint_names_no_file_for_tail() {
    let said = run("--field a", crate::packed::gzip(b"\xef\xbb\xbfid,a\n"));
    said.complains_of("gzip -dc < FILE | tail -c +4 | mlr");
}

#[test]
fn half_of_a_surrogate_pair_is_one_letter() {
    let runs =
        run("--field a --min-length 0 --format jsonl", r#"{"a": "\ud83e\n\udd80\ud83e\udd80xx\ud83e"}"#)
            .objects();
    assert_eq!((runs.len(), &runs[0]["start"]), (1, &json!(4)));
}

#[test]
fn a_record_may_be_longer_than_any_buffer() {
    let text = "é🦀".repeat(50_000);
    let expected = "(standard input):1:1: \"é🦀\" x50000 (period 2, 100000 chars)\n";
    prints("--field a --max-period 2", json!({"a": text}).to_string(), expected);
    prints("--each-line --max-period 2", text, expected);
}

#[test]
fn numbers_that_python_writes_are_passed_over() {
    let line = r#"{"b": [NaN, -Infinity], "c": "\" NaN", "a": "NaNNaN", "d": Infinity}"#;
    prints("--field a --min-length 3", line, "(standard input):1:1: \"NaN\" x2 (period 3, 6 chars)\n");
    run("--field a", r#"{"a": NaN}"#).complains_of("is not a string");
    run("--field a", r#"{"b": NaN, "a": "x" y}"#).complains_of("at byte 21");
    run("--field a", r#"{"b": 1NaN, "a": "x"}"#).complains_of("not JSON");
}

#[test]
fn crlf_in_a_string_ends_a_line_and_stays_two_characters() {
    let line = r#"{"a": "x\r\nno 1\r\nno 2\nno 3"}"#;
    let found = |flags: &str| {
        let runs = run(&format!("--field a --format jsonl {flags}"), line).objects();
        runs.iter()
            .map(|run| json!([run["start"], run["end"], run["column"], run["motif"]]))
            .collect::<Vec<_>>()
    };
    assert_eq!(found(r"--by lines --ignore \s\d$"), [json!([1, 4, 4, "no"])]);
    assert_eq!(found(r"--by lines --ignore \d --skip ^x$"), [json!([0, 3, 4, "no "])]);
    assert_eq!(found(r"--min-length 0 --ignore no.\d$"), [json!([1, 5, 2, "\r\n"]), json!([4, 6, 9, "\n"])]);
    let expected = "(standard input):1:1: \"no\\r\\n\" x2 (period 4, 8 chars)\n";
    prints("--field a --min-length 0", r#"{"a": "no\r\nno\r\n"}"#, expected);
}

#[test]
fn records_of_one_line_get_a_warning() {
    for count in [3, 200] {
        let said = run("--field MESSAGE --by lines", "{\"MESSAGE\": \"retry\"}\n".repeat(count));
        assert_eq!((said.code, said.errors.lines().count()), (1, 1));
        said.warns_of("no run crosses a record");
        said.warns_of("`jq -r '.MESSAGE | strings' FILE | sqscan --by lines`");
    }
    prints("--field a --by lines", "{\"a\": \"x\\ny\"}\n{\"a\": \"x\"}\n{\"a\": \"x\"}\n", "");
}

#[test]
fn a_wrong_key_gets_ten_messages_and_a_count() {
    for flags in ["--field text", "--field text --by bases"] {
        let said = run(flags, "{\"id\": 1, \"reply\": \"\"}\n".repeat(25));
        assert_eq!(said.errors.lines().count(), 11);
        said.complains_of(r#"line 10: it has no key "text", only "id", "reply""#);
        said.complains_of("and 15 more: 25 lines in all");
    }
}

#[test]
fn a_string_deeper_in_the_line_gets_its_jq_command() {
    let chat =
        r#"{"messages": [{"role": "user", "content": "Hello there"}], "ids": [1, 2], "it's": {"a": ""}}"#;
    for (name, line, path) in [
        ("content", chat, ".messages[]?.content"),
        ("messages", chat, ".messages[]?.content"),
        ("messages[0].role", chat, ".messages[]?.role"),
        ("ids", chat, ".ids"),
        ("a", chat, r#"."it\u0027s".a"#),
        ("a", r#"[{"a": "x"}]"#, ".a"),
        ("chat", r#"{"chat": [{"role": "assistant", "content": "Hi"}]}"#, ".chat[]?.content"),
        ("chat", r#"{"chat": [{"role": "assistant", "content": null, "id": "7"}]}"#, ".chat[]?.content"),
        ("chat", r#"{"chat": [{"content": [{"type": "text", "text": "Hi"}]}]}"#, ".chat[]?.content"),
        ("chat", r#"{"chat": [{"from": "human", "value": "Hi"}]}"#, ".chat[]?.value"),
        ("chat", r#"{"chat": [{"role": "assistant", "said": "Hi"}]}"#, ".chat[]?.said"),
    ] {
        run(&format!("--field {name}"), line).complains_of(&format!("{{text: ([{path} | .. | "));
    }
}

#[test]
fn another_format_gets_one_message() {
    for (start, row, cause) in [
        ("id,a\n", "1,x\n", "it seems to be CSV, not JSON Lines: try `mlr"),
        ("\"id\";\"a\"\n", "1;x\n", "it seems to be CSV, not JSON Lines: try `mlr"),
        ("id, or name\ta\n", "1\tx\n", "it seems to be TSV, not JSON Lines: try `mlr"),
        ("id\tb\n", "1\tx\n", "it seems to be TSV, not JSON Lines, and this line names no column \"a\""),
        ("[\n", "{\n\"a\": \"x\"\n},\n", "`jq -c '.[]' FILE | sqscan FLAGS`"),
        ("{\n", "\"a\": \"x\",\n", "`jq -c '.' FILE | sqscan FLAGS`"),
    ] {
        for flags in ["--field a", "--field a --by bases"] {
            let said = run(flags, format!("{start}{}", row.repeat(20)));
            said.complains_of(&cause.replace("FLAGS", flags));
            assert_eq!(said.errors.lines().count(), 1, "{said:?}");
        }
    }
}

#[test]
fn json_lines_under_other_lines_are_still_scanned() {
    for (start, cause) in
        [("id,b", "CSV"), ("Starting, please wait", "not JSON:"), (r#"x","b":1}"#, "not JSON:")]
    {
        let said = run("--field a", format!("{start}\n{{\"a\": \"hahahahahaha\"}}\n1,x\n"));
        assert_eq!(said.out, "(standard input):2:1: \"ha\" x6 (period 2, 12 chars)\n");
        assert!(said.errors.lines().next().unwrap().contains(cause), "{said:?}");
        said.complains_of("line 3: it is not");
    }
}
