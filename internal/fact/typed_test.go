package fact

import "testing"

func TestTyped(t *testing.T) {
	for _, c := range []struct {
		typed string
		place Kind
		want  Term
	}{
		{"?x", Class, "?x"},
		{"Joe", Value, "Joe"},
		{`"Joe"`, Value, Text("Joe")},
		{"Verdi, Ada", Value, Text("Verdi, Ada")},
		{`«Il danno» (ingiusto)`, Value, Text(`«Il danno» (ingiusto)`)},
		{`"?x"`, Value, Text("?x")},
		{`"two\nlines"`, Value, Text("two\nlines")},
		{"diritto civile", Class, "diritto civile"},
		{"<issue:Foro, 2002>", Value, "issue:Foro, 2002"},
		{"a), PartOf(b", Composable, "a), PartOf(b"},
	} {
		if got := Typed(c.typed, c.place); got != c.want {
			t.Errorf("%s as a %s: %s", c.typed, c.place, got)
		}
		if box := c.want.Box(c.place); Typed(box, c.place) != c.want {
			t.Errorf("%s does not come back from %s", c.want, box)
		}
	}
}
