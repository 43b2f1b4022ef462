//! Bootstraps the image from `boot/` and `prolog/`, and lists the sources for the binary to embed.

#![allow(dead_code, unused_imports, reason = "the build needs only a part of the kernel")]

#[path = "../src/bootstrap.rs"]
mod bootstrap;
#[path = "../src/kernel/mod.rs"]
mod kernel;
#[path = "../src/native.rs"]
mod native;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::{env, fs};

use kernel::{Image, Names};
use native::Native;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=prolog");
    println!("cargo::rerun-if-changed=boot");
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?).join("prolog");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let sources = bootstrap::read_sources(&Native, "prolog")?;
    let translation = bootstrap::from_boot(&sources).unwrap_or_else(|report| {
        eprintln!("{report}");
        std::process::exit(1)
    });
    for warning in translation.warnings.lines() {
        println!("cargo::warning=prolog/{warning}");
    }
    let Image { names: Names { text, starts, table }, procedures, clauses, .. } = bootstrap::pack(&translation.image)?;
    let names = format!("crate::kernel::Names {{ text: {text:?}, starts: &{starts:?}, table: &{table:?} }}");
    let fields = format!("names: {names}, procedures: &{procedures:?}, clauses: include_bytes!(\"clauses\")");
    fs::write(out.join("image.pl"), translation.image)?;
    fs::write(out.join("image.rs"), format!("Image {{ {fields}, is_text: false }}"))?;
    fs::write(out.join("clauses"), clauses)?;
    let is_wasm = env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm");
    let embedded = sources.iter().filter(|(path, _)| !is_wasm || is_read_at_run_time(path));
    let entries = embedded.map(|(path, _)| format!("({path:?}, include_bytes!({:?})),\n", root.join(&**path)));
    fs::write(out.join("sources.rs"), format!("&[\n{}]", entries.collect::<String>()))?;
    println!("cargo::rustc-env=HORNSTRAP_FINGERPRINT={:x}", fingerprint()?);
    Ok(())
}

/// A download leaves out the other files, which only a bootstrap reads. The help is in the public ones.
fn is_read_at_run_time(path: &str) -> bool {
    let folders = ["base", "builtins", "examples", "extensions", "library"];
    !path.ends_with(".pl") || path.split('/').any(|part| folders.contains(&part))
}

/// Stands for all that decides what a copy of `prolog/` bootstraps to, and what that image means.
fn fingerprint() -> std::io::Result<u64> {
    let mut hasher = DefaultHasher::new();
    for folder in ["boot", "src/kernel"] {
        bootstrap::read_sources(&Native, folder)?.hash(&mut hasher);
    }
    (include_str!("../src/bootstrap.rs"), include_str!("../src/cli/cache.rs")).hash(&mut hasher);
    Ok(hasher.finish())
}
