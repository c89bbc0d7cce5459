//! Builds firmware, and reads what the linker put in it.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use object::{
    LittleEndian, Object, ObjectSection, ObjectSymbol, SectionKind, SymbolKind,
    read::elf::ElfFile32,
};

use crate::{
    shell::{lock, root, scratch, sh},
    target::Target,
    toolchain::Toolchain,
};

/// A linked program.
#[derive(Clone)]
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

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub start: u64,
    pub size: u64,
}

/// A program's instructions, and its functions in the order of their addresses.
pub struct Code {
    start: u64,
    bytes: Vec<u8>,
    pub functions: Vec<Function>,
}

impl Code {
    /// The function at an address, and the instructions from there on.
    pub fn at(&self, address: u64) -> Option<(&Function, &[u8])> {
        let after = self
            .functions
            .partition_point(|function| function.start <= address);
        let bytes = self
            .bytes
            .get(address.checked_sub(self.start)? as usize..)?;
        Some((self.functions[..after].last()?, bytes))
    }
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
        Self::build_with(None, target, folder, programs, features)
    }

    /// As [`build`](Self::build), with one of Cargo's settings changed, as its `--config` takes it.
    pub fn build_with<const N: usize>(
        setting: Option<&str>,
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
            .args(setting.map(|setting| format!("--config={setting}")))
            .args(programs.map(|program| format!("--bin={program}")))
            .quiet()
            .run()?;

        let built = toolchain
            .target_dir()
            .join(target.triple())
            .join("firmware");
        let variant = [features, setting.as_slice()].concat().join("+");
        let variant = variant.replace(|c: char| !c.is_alphanumeric() && c != '+', "-");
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

    pub fn code(&self) -> Result<Code> {
        let bytes = fs::read(&self.path)?;
        let elf = ElfFile32::<LittleEndian>::parse(&*bytes).map_err(anyhow::Error::msg)?;
        let text = elf.section_by_name(".text").context("there is no code")?;
        let mut starts: Vec<_> = (elf.symbols())
            .filter(|symbol| symbol.kind() == SymbolKind::Text)
            // The lowest bit of an address marks Thumb code.
            .map(|symbol| (symbol.address() & !1, symbol.name().unwrap_or_default()))
            .chain([(text.address() + text.size(), "")])
            .collect();
        starts.sort();
        // A routine in assembly need not state its size, so each function ends at the next.
        let functions = starts.windows(2).map(|pair| Function {
            name: format!("{:#}", rustc_demangle::demangle(pair[0].1)),
            start: pair[0].0,
            size: pair[1].0 - pair[0].0,
        });
        Ok(Code {
            start: text.address(),
            bytes: text.data().map_err(anyhow::Error::msg)?.to_vec(),
            functions: functions.collect(),
        })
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
