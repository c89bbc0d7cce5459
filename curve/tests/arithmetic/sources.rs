//! What `docs/kernels.md` promises of the assembly, as far as its text can show it.

const UMAAL: [&str; 2] = [
    include_str!("../../src/field/dsp.s"),
    include_str!("../../src/field/umaal.s"),
];
const COMMON: &str = include_str!("../../src/field/words/common.s");
const THUMB1: [&str; 2] = [COMMON, include_str!("../../src/field/words/thumb1.s")];
const THUMB2: [&str; 2] = [COMMON, include_str!("../../src/field/words/thumb2.s")];
const RV32: [&str; 2] = [COMMON, include_str!("../../src/field/words/rv32.s")];

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"._".contains(c))
}

#[test]
fn each_kernel_leaves_the_assembler_as_it_found_it() {
    for source in [UMAAL, THUMB1, THUMB2, RV32].map(|files| files.concat()) {
        let count = |text| source.matches(text).count();
        assert_eq!(count(".pushsection"), count(".popsection"));
        assert_eq!(count(".option push"), count(".option pop"));
        for lasting in [".cpu", ".arch", ".arch_extension", ".fpu", ".section"] {
            assert!(words(&source).all(|word| word != lasting), "{lasting}");
        }
        let lists = [".irp name", ".purgem", "finish"];
        let is_list = |line: &&str| lists.iter().any(|list| line.trim().starts_with(list));
        let purged: Vec<_> = source.lines().filter(is_list).flat_map(words).collect();
        for definition in source.split("\n.macro ").skip(1) {
            let name = words(definition).next().unwrap();
            assert!(purged.contains(&name), "the macro {name} is never purged");
        }
    }
}

#[test]
fn no_kernel_has_constants_among_its_code() {
    for source in [UMAAL, THUMB1, THUMB2, RV32].map(|files| files.concat()) {
        let (_, code) = source.split_once(".pushsection .text").unwrap();
        for data in [".word", ".long", ".short", ".byte", ".ltorg", ", =", "[pc"] {
            assert!(!code.contains(data), "{data}");
        }
    }
}

#[test]
fn the_thumb_kernels_leave_r9_alone() {
    for source in [THUMB1, THUMB2].map(|files| files.concat()) {
        assert!(words(&source).all(|word| word != "r9" && word != "sb"));
        // A range of registers includes r9 if it ends above it and does not start there too.
        for end in ["-r10", "-r11", "-r12"] {
            for (at, _) in source.match_indices(end) {
                assert!(source[..at].ends_with("r10"), "a range that ends {end}");
            }
        }
    }
}
