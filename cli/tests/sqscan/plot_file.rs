//! `--plot` replaces a file only with a whole picture.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::program::{Said, feed, sqscan};

fn old_picture() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("good.svg");
    fs::write(&path, "old").unwrap();
    (folder, path)
}

fn plot(flags: &str, path: &Path, input: &str) -> Said {
    feed(sqscan(flags).arg("--plot").arg(path), input.as_bytes()).into()
}

#[test]
fn nothing_is_written_if_nothing_was_read() {
    let (folder, path) = old_picture();
    for (flags, input) in [("-q typo.fa", ""), ("", "#NEXUS\n"), ("--field a", "{}"), ("--by bases", "=")] {
        assert_eq!(plot(flags, &path, input).code, 2);
        assert_eq!(plot(flags, &folder.path().join("new.svg"), input).code, 2);
        assert_eq!(fs::read(&path).unwrap(), b"old");
    }
    assert_eq!(plot("-q typo.fa masked.fa", &path, "").code, 2);
    assert!(fs::read_to_string(&path).unwrap().contains("</svg>"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
mod linux {
    use std::io::{Read, Write};
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;
    use std::thread;

    use super::*;
    use crate::pipes::in_time;
    use crate::program::{case, runner, sqscan_under};

    #[test]
    fn an_interrupted_scan_leaves_no_file() {
        let folder = tempfile::tempdir().unwrap();
        let mut child = sqscan("--plot").arg(folder.path().join("new.svg")).spawn().unwrap();
        child.stdin.as_ref().unwrap().write_all(b"hahahahahaha!").unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }

    #[test]
    fn a_failed_write_leaves_the_old_picture() {
        let (folder, path) = old_picture();
        let shell = ["sh", "-c", "trap '' XFSZ && ulimit -f 1 && exec \"$@\"", "sh"].map(String::from);
        let output = sqscan_under(&[&shell[..], &runner()].concat(), "masked.fa --plot").arg(&path).output();
        Said::from(output.unwrap()).complains_of("cannot write the picture");
        assert_eq!((fs::read(&path).unwrap(), fs::read_dir(&folder).unwrap().count()), (b"old".into(), 1));
    }

    #[test]
    fn a_link_and_permissions_stay() {
        let (folder, path) = old_picture();
        let link = folder.path().join("link.svg");
        symlink("good.svg", &link).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        assert_eq!(plot("masked.fa", &link, "").code, 0);
        assert!(link.is_symlink() && fs::read_to_string(&path).unwrap().contains("</svg>"));
        assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }

    #[test]
    fn a_file_that_the_shell_opened_is_added_to() {
        for (target, script, start) in [
            ("/dev/stdout", r#"{ "$@"; echo end; } >> good.svg"#, "old2\n<"),
            ("/dev/stdout", r#"{ printf new; "$@"; echo end; } > good.svg"#, "new2\n<"),
            ("good.svg", r#"{ "$@"; echo end; } >> good.svg"#, "old2\n<"),
            ("/dev/stderr", r#"{ "$@"; echo end >&2; } 2>> good.svg"#, "old<"),
            ("/dev/fd/3", r#"{ "$@"; echo end >&3; } 3>> good.svg"#, "old<"),
        ] {
            let (folder, path) = old_picture();
            symlink(target, folder.path().join("link.svg")).unwrap();
            let shell = ["sh", "-ec", script, "sh"].map(String::from);
            let mut command = sqscan_under(&[&shell[..], &runner()].concat(), "--count --plot link.svg");
            assert!(feed(command.current_dir(&folder), &case("masked.fa")).status.success());
            let content = fs::read_to_string(path).unwrap();
            assert!(content.starts_with(start) && content.ends_with("</svg>\nend\n"), "{script}: {content}");
        }
    }

    #[test]
    fn a_named_pipe_does_not_hang() {
        in_time(|| {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("pipe.svg");
            assert!(Command::new("mkfifo").arg(&path).status().unwrap().success());
            for (file, code) in [("masked.fa", 0), ("typo.fa", 2)] {
                thread::scope(|scope| {
                    let reader = scope.spawn(|| fs::read_to_string(&path).unwrap());
                    assert_eq!(plot(file, &path, "").code, code);
                    assert_eq!(reader.join().unwrap().contains("</svg>"), code == 0);
                });
            }
            plot("masked.fa", &path, "").complains_of("no program reads this pipe");
        });
    }
}
