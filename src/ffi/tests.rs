//! What only the inside can check: that a panic stays in, and that the Rust functions have the
//! signatures and layouts that bindgen reads from the header.

use std::any::type_name_of_val;
use std::mem::offset_of;
use std::process::Command;

use super::claim::with_rows;
use super::detection::*;
use super::handle;
use super::lifecycle::*;
use super::listing::*;
use super::rollback::*;
use super::rows::*;
use super::search::*;
use super::settings::*;
use super::status::*;
use super::summaries::*;

#[rustfmt::skip]
#[allow(dead_code, clashing_extern_declarations)]
#[path = "../../tests/support/abi.rs"]
mod header;

#[test]
fn signatures_and_layouts_match_the_header() {
    macro_rules! signature {
        ($function:path, $($argument:tt)*) => {
            type_name_of_val(&($function as unsafe extern "C" fn($($argument),*) -> _))
                .replace("tests::header", "detection")
                .replace("handle::", "detection::")
                .replace("search::", "detection::")
                .replace("summaries::", "detection::")
                .replace("unsafe ", "")
        };
    }
    macro_rules! same {
        ($($name:ident($($argument:tt)*))*) => {
            $(assert_eq!(signature!($name, $($argument)*), signature!(header::$name, $($argument)*));)*
            let declared = include_str!("../../tests/support/abi.rs").matches("pub fn ").count();
            assert_eq!([$(stringify!($name)),*].len(), declared);
        };
    }
    same! {
        sq_new() sq_clone(_) sq_free(_) sq_reset(_) sq_memory_usage(_) sq_version() sq_simd() sq_strerror(_)
        sq_push(_ _) sq_push_bytes(_ _ _) sq_push_u32(_ _ _) sq_push_u64(_ _ _)
        sq_first(_ _) sq_letters(_ _ _ _) sq_len(_) sq_pop(_) sq_truncate(_ _) sq_forbidden(_ _ _ _)
        sq_set_algorithm(_ _) sq_set_equality(_ _ _) sq_set_ordering(_ _ _)
        sq_set_exponent(_ _ _ _) sq_set_periods(_ _ _) sq_set_min_length(_ _) sq_set_history(_ _)
        sq_new_lister() sq_closed_runs(_ _ _) sq_open_runs(_ _ _) sq_summarize(_ _ _ _ _ _ _ _)
        sq_lister_forbidden(_ _ _ _) sq_push_u16(_ _ _)
        sq_step_rows(_ _ _ _ _ _ _) sq_forbidden_rows(_ _ _ _ _ _ _)
        sq_new_search(_ _ _ _ _) sq_count_words(_ _ _) sq_split_search(_ _) sq_next_words(_ _ _ _ _) sq_free_search(_)
    }
    macro_rules! same_layout {
        ($fields:tt, $declared:ty, $($ours:ty),*) => {
            $(assert_eq!(same_layout!(@of $ours, $fields), same_layout!(@of $declared, $fields));)*
        };
        (@of $type:ty, [$($field:ident)*]) => {
            [size_of::<$type>(), $(offset_of!($type, $field)),*]
        };
    }
    same_layout!([start period length], header::sq_match, sq_match, crate::Match);
    same_layout!([letters runs covered longest], header::sq_summary, sq_summary, crate::Summary);
}

/// Runs in a process of its own, since it replaces the panic hook.
#[test]
fn a_panic_becomes_a_silent_error_and_the_handle_can_be_freed() {
    if std::env::var_os("SQ_TEST_CHILD").is_none() {
        // Another processor's program starts through the emulator that SQ_RUNNER names.
        let runner = std::env::var("SQ_RUNNER").unwrap_or_default();
        let mut words = runner.split_whitespace().map(Into::into).chain(std::env::args_os().take(1));
        let mut child = Command::new(words.next().unwrap());
        child.args(words).args(["a_panic_becomes", "--nocapture"]);
        let output = child.env("SQ_TEST_CHILD", "1").output().unwrap();
        assert!(output.status.success() && String::from_utf8_lossy(&output.stdout).contains("1 passed"));
        return assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    }
    handle::silence_panics();
    assert!(handle::create(|| panic!("in a constructor")).is_null());
    let detector = sq_new();
    // SAFETY: the handle is live until the last call.
    unsafe {
        assert_eq!(handle::inspect(detector, |_| panic!("in a reader")), SQ_ERROR_INTERNAL);
        handle::unguarded(detector)
            .detector()
            .unwrap()
            .set_equality(|_, _| panic!("in an algorithm"))
            .unwrap();
        assert_eq!(sq_push_bytes(detector, b"abc".as_ptr(), 3), SQ_ERROR_INTERNAL);
        assert_eq!([sq_push(detector, 1), sq_reset(detector)], [SQ_ERROR_INTERNAL; 2]);
        assert!(sq_clone(detector).is_null());
        sq_free(detector);
    }
    let (detector, mut search) = (sq_new(), std::ptr::null_mut());
    // SAFETY: each handle is live until it is freed, and there is room for the one count.
    unsafe {
        assert_eq!(sq_new_search(detector, 3, 0, std::ptr::null(), &mut search), SQ_OK);
        assert_eq!(advance(search, |_| panic!("in a search")), SQ_ERROR_INTERNAL);
        assert_eq!(sq_count_words(search, 1, &mut 0), SQ_ERROR_INTERNAL);
        sq_free_search(search);
        sq_free(detector);
    }
    let listers = [sq_new_lister(), sq_new_lister()];
    let mut failed_row = 0;
    // SAFETY: each handle is live until it is freed.
    unsafe {
        let status = with_rows(listers.as_ptr(), 2, &mut failed_row, &mut |_| panic!("in a step"));
        assert_eq!((status, failed_row), (SQ_ERROR_INTERNAL, 2));
        for lister in listers {
            assert_eq!(sq_push(lister, 1), SQ_ERROR_INTERNAL);
            sq_free(lister);
        }
    }
}
