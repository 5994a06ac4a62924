//! Walks, reversal, spreading and phasing.

use tylab_solver::{Order, Tree, Walk};

fn flat(tree: &Tree<&str>, order: Order) -> String {
    tree.flatten(order).into_iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" ")
}

fn example_5_7() -> Tree<&'static str> {
    let mut tree = Tree::new();
    tree.attach(tree.root(), "down");
    for (own, up) in [("C1", "up1"), ("C2", "up2")] {
        let child = tree.node(tree.root());
        tree.attach(child, own);
        tree.attach_from_parent(child, up);
    }
    tree
}

#[test]
fn example_5_7_has_the_order_of_each_walk() {
    let walked = |walk| flat(&example_5_7(), Order::new(walk));
    assert_eq!(walked(Walk::BottomUp), "C1 C2 up1 up2 down");
    assert_eq!(walked(Walk::TopDown), "down up1 up2 C1 C2");
    assert_eq!(walked(Walk::InorderFirstBottomUp), "down C1 up1 C2 up2");
    assert_eq!(walked(Walk::InorderFirstTopDown), "down up1 C1 up2 C2");
    assert_eq!(walked(Walk::InorderLastBottomUp), "C1 up1 C2 up2 down");
    assert_eq!(walked(Walk::InorderLastTopDown), "up1 C1 up2 C2 down");
}

#[test]
fn reversal_leaves_strict_nodes_alone() {
    let mut tree = example_5_7();
    let strict = tree.strict_node(tree.root());
    for name in ["first", "second"] {
        let child = tree.node(strict);
        tree.attach(child, name);
    }
    assert_eq!(flat(&tree, Order::default().reversed()), "first second C2 up2 C1 up1 down");
}

#[test]
fn a_strict_spread_comes_first_until_it_is_spread() {
    let mut tree = example_5_7();
    let (root, receiver) = (tree.root(), tree.node(tree.root()));
    tree.spread(root, receiver, "loose");
    tree.spread_strict(root, receiver, "strict");
    assert_eq!(flat(&tree, Order::default().unspread()), "strict C1 up1 C2 up2 loose down");
    assert_eq!(flat(&tree, Order::default()), "C1 up1 C2 up2 loose strict down");
}

#[test]
fn phases_sort_constraints_but_never_across_a_strict_node() {
    let mut tree = Tree::new();
    let leaf = |tree: &mut Tree<_>, parent, name, phase| {
        let node = tree.node(parent);
        tree.attach(node, name);
        tree.set_phase(node, phase);
    };
    let root = tree.root();
    leaf(&mut tree, root, "late", 8);
    let strict = tree.strict_node(root);
    let (first, second) = (tree.node(strict), tree.node(strict));
    leaf(&mut tree, first, "inner-late", 9);
    leaf(&mut tree, first, "inner-middle", 5);
    leaf(&mut tree, second, "inner-early", 1);
    leaf(&mut tree, root, "early", 3);
    assert_eq!(flat(&tree, Order::default()), "early inner-middle inner-late inner-early late");
    let phases: Vec<u32> = tree.flatten(Order::default()).iter().map(|&(_, p)| p).collect();
    assert_eq!(phases, [3, 5, 9, 1, 8]);
}

#[test]
fn a_deep_tree_is_flattened_without_overflow() {
    let mut tree = Tree::new();
    let mut node = tree.root();
    for depth in 0..100_000 {
        node = tree.node(node);
        tree.attach(node, depth);
    }
    assert_eq!(tree.flatten(Order::default())[0].0, &99_999);
}
