package main

import (
	"strings"
	"testing"
)

func TestFacts(t *testing.T) {
	in := newInstance(t)
	const facts = "DescPr(d1, s, tipo, \"Nota a sentenza\")\nDescOf(d1, capitolo)\nPartOf(capitolo, volume)\n"
	const notes = `PartOf(?x, volume), PrInst(?x, s, tipo, "Nota a sentenza")`
	file := in.file("facts.txt", "\ufeff# A note\r\n"+facts)
	clash := in.file("clash.txt", "SchCl(s, Nota)\n\nPartOf(Nota, volume)\n")
	for _, step := range []struct {
		args           []string
		status         int
		stdout, stderr string
	}{
		{[]string{"load", file, "--json"}, 0, `{"added":3,"read":3,"unchanged":0}` + "\n", ""},
		{[]string{"load", file}, 0, "Facts: 3 read, 0 added, 3 unchanged\n", ""},
		{[]string{"load", clash}, 1, "", "line 3: PartOf(Nota, volume) makes Nota a composable, but it is a class " +
			"in SchCl(s, Nota) (line 1)"},
		{[]string{"load", in.file("bad.txt", "SchCl(s, c)\nPartOf(a b)")}, 1, "", "line 2, column 10"},
		{[]string{"list"}, 0, facts, ""},
		{[]string{"query", notes, "--json"}, 0, `{"rows":[{"x":"capitolo"}]}` + "\n", ""},
		{[]string{"query", "DescOf(?d, ?x)"}, 0, "d   x\nd1  capitolo\nd1  volume\n", ""},
		{[]string{"query", "DescOf(d1, ?x)", "--limit", "1"}, 0, "x\ncapitolo\n", "raise --limit"},
		{[]string{"query", notes, "--uris"}, 0, "x\nurn:dottrina:id:capitolo\n", ""},
		{[]string{"query", "DescOf(d1, volume)"}, 0, "yes\n", ""},
		{[]string{"query", "DescOf(d1, d1)", "--json"}, 0, `{"rows":[],"answer":false}` + "\n", ""},
		{[]string{"query", notes, "--timeout", "1ns"}, 1, "", "raise --timeout"},
		{[]string{"query", "PartOf(?x volume)"}, 2, "", "column 11: expected )\n  PartOf(?x volume)\n            ^"},
		{[]string{"remove", file}, 0, "Facts: 3 read, 3 removed, 0 unchanged\n", ""},
		{[]string{"query", notes, "--json"}, 0, `{"rows":[]}` + "\n", ""},
	} {
		stdout, stderr := in.run(step.status, append([]string{"facts"}, step.args...)...)
		if stdout != step.stdout || !strings.Contains(stderr, step.stderr) {
			t.Errorf("%q:\n%s%s", step.args, stdout, stderr)
		}
	}
}
