package dossier

import "slices"

// A Move is a change of a node's place.
type Move string

// The moves. The last three are towards another node.
const (
	Up   Move = "up"
	Down Move = "down"
	// In goes to the end of the nearest heading before the node, and Out to just after its own.
	In  Move = "in"
	Out Move = "out"
	// Remove leaves the parts of a heading in its place.
	Remove Move = "remove"
	Before Move = "before"
	After  Move = "after"
	Into   Move = "into"
)

// place returns the parent of a node and its index there, or nil.
func (n *Node) place(id int) (*Node, int) {
	for parent := range n.All() {
		if i := slices.IndexFunc(parent.Children, func(c *Node) bool { return c.ID == id }); i >= 0 {
			return parent, i
		}
	}
	return nil, 0
}

// aim spells out a step as a move towards another node, which is nil if the step leads nowhere.
func (n *Node) aim(id int, step Move) (Move, *Node) {
	parent, i := n.place(id)
	switch {
	case parent == nil:
	case step == Up && i > 0:
		return Before, parent.Children[i-1]
	case step == Down && i+1 < len(parent.Children):
		return After, parent.Children[i+1]
	case step == Out && parent != n:
		return After, parent
	case step == In:
		for _, earlier := range slices.Backward(parent.Children[:i]) {
			if earlier.Kind == Heading {
				return Into, earlier
			}
		}
	}
	return step, nil
}

// Allows reports whether a step leads anywhere from a node of the tree.
func (n *Node) Allows(id int, step Move) bool {
	_, target := n.aim(id, step)
	return target != nil || step == Remove
}

// Move moves a node of the tree, with all that is in it.
func (n *Node) Move(id int, m Move, towards int) error {
	parent, i := n.place(id)
	if parent == nil {
		return ErrGone
	}
	moved, target := parent.Children[i], n.Find(towards)
	if m == Remove {
		parent.Children = slices.Replace(parent.Children, i, i+1, moved.Children...)
		return nil
	}
	if m != Before && m != After && m != Into {
		m, target = n.aim(id, m)
	}
	if target == nil || moved.Find(target.ID) != nil || m == Into && target.Kind != Heading ||
		m != Into && target == n {
		return ErrPlace
	}
	parent.Children = slices.Delete(parent.Children, i, i+1)
	if parent, i = n.place(target.ID); m == Into {
		parent, i = target, len(target.Children)
	} else if m == After {
		i++
	}
	parent.Children = slices.Insert(parent.Children, i, moved)
	return nil
}

// Add puts some parts at the end of a heading, but for those that the tree has already. It is an error
// if it has them all.
func (n *Node) Add(under int, parts ...*Node) error {
	heading := n.Find(under)
	if heading == nil || heading.Kind != Heading {
		return ErrPlace
	}
	had := len(heading.Children)
	for _, part := range parts {
		if !n.repeats(part) {
			n.LastID++
			part.ID, heading.Children = n.LastID, append(heading.Children, part)
		}
	}
	if len(parts) > 0 && len(heading.Children) == had {
		return ErrRepeated
	}
	return nil
}

// repeats reports whether another node of the tree stands for the same thing as a part.
func (n *Node) repeats(part *Node) bool {
	for other := range n.All() {
		if other != part && part.Ref != "" && other.Ref == part.Ref && other.Article == part.Article &&
			other.At == part.At {
			return true
		}
	}
	return false
}

// Revise replaces a node of the tree by one with its ID, and leaves it its children.
func (n *Node) Revise(revised Node) error {
	old := n.Find(revised.ID)
	if old == nil {
		return ErrGone
	}
	revised.Children, revised.LastID = old.Children, old.LastID
	if *old = revised; n.repeats(old) {
		return ErrRepeated
	}
	return nil
}
