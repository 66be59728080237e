//! `--encoding`, beside Python's own table of names.

use std::process::Command;

use crate::program::{Said, run};

/// Prints each codec for text, its names, and those of some letters that it has, as text and as bytes.
const TABLE: &str = r#"
import encodings.aliases, json, pkgutil
for module in pkgutil.iter_modules(encodings.__path__):
    codec = module.name
    try:
        text = "aéñőţşșāėŵĉ€αі─אشก日한中".encode(codec, "ignore").decode(codec)
    except (LookupError, UnicodeError):
        continue
    names = [codec] + [name for name, meant in encodings.aliases.aliases.items() if meant == codec]
    print(json.dumps({"names": names, "text": text, "bytes": list(text.encode(codec))}))
"#;

/// Python's codecs for the encodings of the web.
const KNOWN: &str = "\
    ascii big5 big5hkscs cp1250 cp1251 cp1252 cp1253 cp1254 cp1255 cp1256 cp1257 cp1258 cp866 cp874 cp932 \
    cp949 cp950 euc_jp euc_kr gb18030 gb2312 gbk iso2022_jp iso8859_1 iso8859_10 iso8859_11 iso8859_13 \
    iso8859_14 iso8859_15 iso8859_16 iso8859_2 iso8859_3 iso8859_4 iso8859_5 iso8859_6 iso8859_7 iso8859_8 \
    iso8859_9 koi8_r koi8_u latin_1 mac_cyrillic mac_roman shift_jis tis_620 utf_16 utf_16_be utf_16_le \
    utf_8 utf_8_sig";

#[test]
#[ignore = "make test-commands"]
fn each_name_reads_as_in_python_or_is_refused() {
    let table = Said::from(Command::new("python3").args(["-X", "utf8", "-c", TABLE]).output().unwrap());
    assert_eq!(table.code, 0, "{}", table.errors);
    let mut known = 0;
    for codec in table.objects() {
        let names: Vec<String> = serde_json::from_value(codec["names"].clone()).unwrap();
        let bytes: Vec<u8> = serde_json::from_value(codec["bytes"].clone()).unwrap();
        let is_known = KNOWN.split(' ').any(|name| name == names[0]);
        known += usize::from(is_known);
        for name in names.iter().flat_map(|name| [name.clone(), name.to_uppercase().replace('_', "-")]) {
            let said = run(&format!("--fold --encoding {name}"), &bytes);
            match is_known {
                true => {
                    assert_eq!(said.out.trim(), format!("1 {}", codec["text"].as_str().unwrap()), "{name}")
                }
                false => said.complains_of("iconv"),
            }
        }
    }
    assert_eq!(known, KNOWN.split(' ').count());
}
