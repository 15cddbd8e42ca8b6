package main

import (
	"strings"
	"testing"
)

func TestSearchOffersACorrectionWithOrWithoutAServer(t *testing.T) {
	in := newInstance(t)
	in.counts("import", "--select", "all", in.file("libri.csv", "titolo,autore\nLa servitù prediale,Esempi\n"))
	for _, server := range []bool{false, true} {
		if server {
			in.start("serve")
		}
		if stdout, _ := in.run(0, "search", "predaile"); !strings.HasSuffix(stdout, "Did you mean: prediale\n") {
			t.Errorf("with a server, %v: %s", server, stdout)
		}
	}
}

func TestAReadersSlipsAreExplained(t *testing.T) {
	in := newInstance(t)
	for _, c := range []struct {
		status int
		args   []string
		want   string
	}{
		{exitUsage, []string{"search", "contratto", "-lavoro"}, "write NOT lavoro"},
		{exitUsage, []string{"export", "--lavoro"}, "unknown flag"},
		{0, []string{"export", "usucapione"}, "matches the query"},
		{1, []string{"cite", "art. 2043 c.c."}, `echo "art. 2043 c.c." | dottrina cite`},
	} {
		if stdout, stderr := in.run(c.status, c.args...); stdout != "" || !strings.Contains(stderr, c.want) {
			t.Errorf("%q prints %q and says %q", c.args, stdout, stderr)
		}
	}
}

func TestARecordThatCitesSeveralCommiIsListedOnce(t *testing.T) {
	in := newInstance(t)
	in.counts("import", in.file("note.csv", `titolo
"Sull'art. 24, commi 1 e 2, Cost."
"Ancora sull'art. 24, commi 1 e 2, Cost."
`))
	if stdout, _ := in.run(0, "relation", "list", "art. 24 Cost."); strings.Count(stdout, "\n") != 2 {
		t.Errorf("two records cite it, and the list is:\n%s", stdout)
	}
}
