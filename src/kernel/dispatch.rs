//! Gives each of the emulator's instructions its own jump to the next. A processor predicts those far
//! better than one jump that all share, and programs take a quarter less time.
//!
//! Rust has no computed jump. LLVM makes one from a `match` in a loop, by copying the `match` to the
//! places that lead to it, but only if there are at most 16. So an instruction goes back by way of one
//! of 15 groups, and the copying happens twice. Nothing here emits an instruction or changes a meaning.

const GROUPS: u32 = 15;
/// At most 16 instructions may end within so many lines of the emulator.
const LINES_IN_A_GROUP: u32 = 16;

/// An assembly comment that names its operand, on the processors where that is known to help.
macro_rules! mention {
    ($($operand:tt)*) => {
        #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
        // SAFETY: the assembly is a comment.
        unsafe { std::arch::asm!("/* {} */", $($operand)*, options(nomem, nostack, preserves_flags)) }
    };
}

/// Keeps the optimiser from merging this place with one of another name, and from copying it too early.
#[inline(always)]
pub fn keep_apart<const NAME: u32>() {
    for _ in 0..3 {
        mention!(const NAME);
    }
}

/// Ends an instruction at a line of the emulator, and gives its group.
#[inline(always)]
pub fn leave<const LINE: u32>() -> u32 {
    keep_apart::<LINE>();
    LINE / LINES_IN_A_GROUP % GROUPS
}

/// Goes back to the `match`. To name the machine here keeps its address in a register, and off the stack.
#[inline(always)]
pub fn pass_through<T>(group: u32, _machine: *const T) {
    macro_rules! groups {
        ($($group:literal)*) => {
            match group { $($group => keep_apart::<$group>(),)* _ => keep_apart::<0>() }
        };
    }
    groups!(1 2 3 4 5 6 7 8 9 10 11 12 13 14);
    mention!(in(reg) _machine.addr());
}
