//! Shows that firmware pays no flash for the parts of the verifier that it does not call.

use anyhow::{Result, ensure};

use crate::{firmware::Firmware, harness::Variant, shell::all};

pub fn only_what_is_called() -> Result<()> {
    let programs = ["minimal", "hinted", "receipts", "totals"];
    let [plain, hinted, receipts, totals] = &Variant::DEFAULT.build(programs)?;
    all([
        only_in("::pairing::exponent::", plain, &[hinted]),
        only_in("::pairing::cyclotomic::", plain, &[hinted]),
        only_in("verifier::log::", receipts, &[plain, hinted, totals]),
        only_in("verifier::totals::", totals, &[plain, hinted, receipts]),
    ])
}

/// The search must find the module in its `user`, or its absence elsewhere would show nothing.
fn only_in(module: &str, user: &Firmware, others: &[&Firmware]) -> Result<()> {
    let has = |firmware: &Firmware| -> Result<bool> {
        let functions = firmware.code()?.functions;
        Ok(functions
            .iter()
            .any(|function| function.name.contains(module)))
    };
    ensure!(has(user)?, "{} has no {module}", user.path.display());
    for other in others {
        ensure!(!has(other)?, "{} links {module}", other.path.display());
        println!("no {module} in {}", other.path.display());
    }
    Ok(())
}
