//! What the web, Python and iconv call each encoding.

use encoding_rs::Encoding;

/// A WHATWG label, and those of Python's names for it that differ from every label by more than one
/// separator. They are written without their separators.
const PYTHON_NAMES: &[(&str, &[&str])] = &[
    ("utf-8", &["cp65001", "u8", "utf", "utf8sig", "utf8ucs2", "utf8ucs4"]),
    ("utf-16le", &["u16", "unicodelittleunmarked"]),
    ("utf-16be", &["unicodebigunmarked"]),
    ("ascii", &["646", "ansix341968", "ansix341986", "cp367", "csascii", "ibm367"]),
    ("ascii", &["iso646irv1991", "iso646us", "isoir6", "us"]),
    ("iso-8859-1", &["8859", "iso8859", "iso885911987", "isoir100", "latin"]),
    ("iso-8859-2", &["iso885921987", "isoir101"]),
    ("iso-8859-3", &["iso885931988", "isoir109"]),
    ("iso-8859-4", &["iso885941988", "isoir110"]),
    ("iso-8859-5", &["iso885951988", "isoir144"]),
    ("iso-8859-6", &["iso885961987", "isoir127"]),
    ("iso-8859-7", &["iso885971987", "isoir126"]),
    ("iso-8859-8", &["iso885981988", "isoir138"]),
    ("iso-8859-9", &["iso885991989", "isoir148"]),
    ("iso-8859-10", &["iso8859101992", "isoir157"]),
    ("iso-8859-11", &["iso8859112001", "thai"]),
    ("iso-8859-13", &["l7", "latin7"]),
    ("iso-8859-14", &["iso8859141998", "isoceltic", "isoir199", "l8", "latin8"]),
    ("iso-8859-15", &["latin9"]),
    ("iso-8859-16", &["iso885916", "iso8859162001", "isoir226", "l10", "latin10"]),
    ("tis-620", &["isoir166", "tis6200", "tis62025290", "tis62025291"]),
    ("windows-874", &["874", "cp874", "ms874"]),
    ("macintosh", &["macroman"]),
    ("x-mac-cyrillic", &["maccyrillic"]),
    ("big5", &["950", "big5tw", "cp950", "hkscs", "ms950", "xmactradchinese"]),
    ("gb2312", &["euccn", "eucgb2312cn", "gb23121980", "gb231280", "isoir58", "xmacsimpchinese"]),
    ("gbk", &["936", "cp936", "ms936"]),
    ("gb18030", &["gb180302000"]),
    ("euc-jp", &["ujis"]),
    ("iso-2022-jp", &["iso2022jp"]),
    ("shift_jis", &["932", "cp932", "xmacjapanese"]),
    ("euc-kr", &["949", "cp949", "ksc56011987", "ksx1001", "ms949", "uhc", "xmackorean"]),
];

/// Takes a WHATWG label or a name of Python's. As in Python, separators may come and go.
pub fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let bare = name.to_ascii_lowercase().replace(['-', '_', ' ', '.', ':'], "");
    let mut labels = vec![name.to_owned(), bare.clone()];
    labels.extend(PYTHON_NAMES.iter().find(|row| row.1.contains(&bare.as_str())).map(|row| row.0.into()));
    // Python takes the bare number of a code page, such as 1252.
    labels.push(format!("cp{bare}"));
    for (head, tail) in (1..bare.len()).filter_map(|at| bare.split_at_checked(at)) {
        labels.extend([format!("{head}-{tail}"), format!("{head}_{tail}")]);
    }
    labels.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

/// By some of the web's names, iconv means an older and smaller encoding, or none.
pub fn iconv_name(encoding: &'static Encoding) -> &'static str {
    match encoding.name() {
        "Big5" => "BIG5-HKSCS",
        "EUC-KR" => "CP949",
        "GBK" => "GB18030",
        "ISO-8859-8-I" => "ISO-8859-8",
        "Shift_JIS" => "CP932",
        "x-mac-cyrillic" => "MACCYRILLIC",
        name => name,
    }
}
