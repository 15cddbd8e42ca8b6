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
