mod layout;
pub(crate) mod node;
pub(crate) mod order;
pub(crate) mod printer;
pub(crate) mod rewrap;
pub(crate) mod split;
pub(crate) mod tree;
