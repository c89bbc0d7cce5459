//! A QEMU plugin that counts how often each block of firmware runs. A block is a run of
//! instructions with no branch before its last.
//!
//! Each time the firmware reaches the address `COUNTER_MARK`, one line goes to the file
//! `COUNTER_FILE`, and the counts start again. For each block that ran, the line has four numbers:
//! its address, its instructions, its runs, and the runs that ended in a taken branch.

use std::{
    env,
    ffi::{c_int, c_uint, c_void},
    fs::File,
    io::Write,
    ptr,
    sync::{
        LazyLock, Mutex,
        atomic::{AtomicPtr, AtomicU64, Ordering::Relaxed},
    },
};

/// One of QEMU's own objects.
type Handle = *mut c_void;
type OnRun = extern "C" fn(c_uint, &'static Block);

unsafe extern "C" {
    fn qemu_plugin_register_vcpu_tb_trans_cb(id: u64, callback: unsafe extern "C" fn(u64, Handle));
    fn qemu_plugin_register_vcpu_tb_exec_cb(block: Handle, run: OnRun, flags: c_int, data: &Block);
    fn qemu_plugin_tb_vaddr(block: Handle) -> u64;
    fn qemu_plugin_tb_n_insns(block: Handle) -> usize;
    fn qemu_plugin_tb_get_insn(block: Handle, index: usize) -> Handle;
    fn qemu_plugin_insn_vaddr(instruction: Handle) -> u64;
    fn qemu_plugin_insn_size(instruction: Handle) -> usize;
}

#[repr(C)]
#[derive(Default)]
struct Block {
    start: u64,
    end: u64,
    instructions: usize,
    runs: AtomicU64,
    branches: AtomicU64,
}

static BLOCKS: Mutex<Vec<&Block>> = Mutex::new(Vec::new());
static PREVIOUS: AtomicPtr<Block> = AtomicPtr::new(ptr::null_mut());
static MARK: LazyLock<u64> = LazyLock::new(|| setting("COUNTER_MARK").parse().expect("an address"));
static FILE: LazyLock<File> =
    LazyLock::new(|| File::create(setting("COUNTER_FILE")).expect("the file can be made"));

fn setting(name: &str) -> String {
    env::var(name).expect(name)
}

#[unsafe(export_name = "qemu_plugin_version")]
static VERSION: c_int = if cfg!(feature = "qemu-9") { 2 } else { 1 };

#[unsafe(no_mangle)]
extern "C" fn qemu_plugin_install(id: u64, _: Handle, _: c_int, _: Handle) -> c_int {
    // SAFETY: the identifier is the one that QEMU gave this plugin.
    unsafe { qemu_plugin_register_vcpu_tb_trans_cb(id, translated) };
    0
}

unsafe extern "C" fn translated(_: u64, handle: Handle) {
    // SAFETY: QEMU's block is valid during this call and is never empty. Ours is never freed.
    unsafe {
        let instructions = qemu_plugin_tb_n_insns(handle);
        let last = qemu_plugin_tb_get_insn(handle, instructions - 1);
        let block: &Block = Box::leak(Box::new(Block {
            start: qemu_plugin_tb_vaddr(handle),
            end: qemu_plugin_insn_vaddr(last) + qemu_plugin_insn_size(last) as u64,
            instructions,
            ..Block::default()
        }));
        BLOCKS.lock().expect("no panic").push(block);
        let on_run = if block.start == *MARK { report } else { count };
        qemu_plugin_register_vcpu_tb_exec_cb(handle, on_run, 0, block);
    }
}

extern "C" fn count(_: c_uint, block: &'static Block) {
    // The boards have one core, so this needs no atomic addition, which would be far slower.
    let add_one = |counter: &AtomicU64| counter.store(counter.load(Relaxed) + 1, Relaxed);
    add_one(&block.runs);
    // SAFETY: it is null, or points to a block.
    let previous = unsafe { PREVIOUS.load(Relaxed).as_ref() };
    if let Some(previous) = previous.filter(|previous| previous.end != block.start) {
        add_one(&previous.branches);
    }
    PREVIOUS.store(ptr::from_ref(block).cast_mut(), Relaxed);
}

extern "C" fn report(_: c_uint, _: &'static Block) {
    let mut line = String::new();
    for block in BLOCKS.lock().expect("no panic").iter() {
        let [runs, branches] = [&block.runs, &block.branches].map(|count| count.swap(0, Relaxed));
        if runs > 0 {
            line += &format!("{} {} {runs} {branches} ", block.start, block.instructions);
        }
    }
    writeln!(&*FILE, "{line}").expect("the file can be written");
}
