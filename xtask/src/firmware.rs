//! Builds firmware, and reads what the linker put in it.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::Result;
use object::{
    LittleEndian, Object, ObjectSection, ObjectSymbol, SectionKind, read::elf::ElfFile32,
};

use crate::{
    shell::{lock, root, scratch, sh},
    target::Target,
    toolchain::Toolchain,
};

/// A linked program.
pub struct Firmware {
    pub target: Target,
    pub path: PathBuf,
}

/// What a program occupies before it runs, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub flash: u64,
    pub static_ram: u64,
}

impl Firmware {
    /// Builds programs of the package in `folder`, which is relative to the checkout's root, with
    /// the `firmware` profile and exactly these features.
    pub fn build<const N: usize>(
        target: Target,
        folder: impl AsRef<Path>,
        programs: [&str; N],
        features: &[&str],
    ) -> Result<[Self; N]> {
        let toolchain = Toolchain::for_target(target.triple())?;
        // Cargo reuses one path whatever the features, so each variant is copied before the next.
        let _alone = lock("firmware")?;
        toolchain
            .cargo("build")?
            .arg("--manifest-path")
            .arg(root().join(folder).join("Cargo.toml"))
            .args([
                "--quiet",
                "--profile=firmware",
                "--no-default-features",
                "--features",
            ])
            .arg(features.join(","))
            .args(programs.map(|program| format!("--bin={program}")))
            .quiet()
            .run()?;

        let built = toolchain
            .target_dir()
            .join(target.triple())
            .join("firmware");
        let variant = features.join("+").replace('/', "-");
        let copies = scratch(&format!("elf/{target}/{variant}"))?;
        for program in programs {
            // Another step may be running the copy that this one replaces.
            sh().copy_file(built.join(program), copies.join("new"))?;
            fs::rename(copies.join("new"), copies.join(program))?;
        }
        Ok(programs.map(|program| Self {
            target,
            path: copies.join(program),
        }))
    }

    /// The names of what the linker kept.
    pub fn symbols(&self) -> Result<Vec<String>> {
        let bytes = fs::read(&self.path)?;
        let elf = ElfFile32::<LittleEndian>::parse(&*bytes).map_err(anyhow::Error::msg)?;
        let symbols = elf.symbols().filter(ObjectSymbol::is_definition);
        let names = symbols.filter_map(|symbol| symbol.name().ok());
        Ok(names.map(str::to_owned).collect())
    }

    pub fn size(&self) -> Result<Size> {
        let bytes = fs::read(&self.path)?;
        let elf = ElfFile32::<LittleEndian>::parse(&*bytes).map_err(anyhow::Error::msg)?;
        let mut size = Size {
            flash: 0,
            static_ram: 0,
        };
        for section in elf.sections() {
            match (section.kind(), section.name()) {
                (
                    SectionKind::Text | SectionKind::ReadOnlyData | SectionKind::ReadOnlyString,
                    _,
                ) => {
                    size.flash += section.size();
                }
                (SectionKind::Data, _) => {
                    size.flash += section.size();
                    size.static_ram += section.size();
                }
                // riscv-rt gives all the free RAM to a section named so.
                (SectionKind::UninitializedData, name) if name != Ok(".stack") => {
                    size.static_ram += section.size();
                }
                _ => {}
            }
        }
        Ok(size)
    }
}
