#![deny(unfulfilled_lint_expectations)]

fn main() {
    #[expect(unconditional_panic)]
    let _never_called = || fstr::f!("{[1, 2][2]}");
}
