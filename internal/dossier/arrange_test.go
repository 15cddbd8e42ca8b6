package dossier

import (
	"errors"
	"strconv"
	"testing"
)

func shape(n *Node) (text string) {
	for _, child := range n.Children {
		if text += strconv.Itoa(child.ID); child.Kind == Heading {
			text += "(" + shape(child) + ")"
		}
	}
	return text
}

func TestMoves(t *testing.T) {
	const start = "1(23(4))56"
	for _, c := range []struct {
		id      int
		move    Move
		towards int
		want    string
	}{
		{5, Up, 0, "51(23(4))6"},
		{1, Down, 0, "51(23(4))6"},
		{6, In, 0, "1(23(4)6)5"},
		{4, Out, 0, "1(23()4)56"},
		{1, Remove, 0, "23(4)56"},
		{6, Before, 4, "1(23(64))5"},
		{2, After, 5, "1(3(4))526"},
		{3, Into, 0, "1(2)563(4)"},
		// The rest are refused.
		{1, Up, 0, start},
		{6, Down, 0, start},
		{2, In, 0, start},
		{5, Out, 0, start},
		{1, Into, 3, start},
		{1, After, 4, start},
		{5, Before, 5, start},
		{5, Into, 6, start},
		{5, Before, 0, start},
		{5, After, 9, start},
		{0, Remove, 0, start},
		{5, "sideways", 1, start},
	} {
		root := &Node{Kind: Heading}
		for _, n := range []struct {
			under int
			kind  Kind
		}{{0, Heading}, {1, Note}, {1, Heading}, {3, Note}, {0, Note}, {0, Note}} {
			if err := root.Add(n.under, &Node{Kind: n.kind}); err != nil {
				t.Fatal(err)
			}
		}
		err := root.Move(c.id, c.move, c.towards)
		if _, refused := errors.AsType[Fault](err); shape(root) != c.want || refused != (c.want == start) {
			t.Errorf("%d %s %d gives %s (%v), want %s", c.id, c.move, c.towards, shape(root), err, c.want)
		}
	}
}
