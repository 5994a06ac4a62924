//! Writes random programs to a folder, for `tylab compare` or another checker.
//!
//! ```text
//! cargo run -p tylab-lab --example corpus -- ordinary 0 1000 corpus/
//! ```

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use tylab_lab::Family;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [family, first, end, folder] = &arguments[..] else {
        return Err("usage: corpus FAMILY FIRST_SEED END_SEED FOLDER".into());
    };
    let family = Family::ALL.iter().find(|it| it.as_str() == family).ok_or("no such family")?;
    fs::create_dir_all(folder)?;
    for seed in first.parse()?..end.parse()? {
        let path = Path::new(folder).join(format!("{seed}-{}", family.file_name()));
        fs::write(path, family.program(seed))?;
    }
    Ok(())
}
