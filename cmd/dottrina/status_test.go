package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/oaitest"
)

func TestStatusSaysWhyRecordsWereLeftOut(t *testing.T) {
	t.Parallel()
	in := newInstance(t)
	var file strings.Builder
	for i := range 120 {
		file.WriteString(oaitest.Book(fmt.Sprint("a", i), "Il contratto", "346.45"))
	}
	file.WriteString(oaitest.Book("z", "La <i>pena", "345.45"))
	path := in.file("export.xml", "<collection>"+file.String()+"</collection>")
	in.run(exitRejected, "import", path, "--mapping", "marc21", "--no-index")
	in.run(0, "import", in.file("cucina.xml", oaitest.Book("1", "La pasta", "641.5")), "--no-index")

	stdout, _ := in.run(0, "status")
	wantText(t, stdout, "skipped 1: classed outside law", "not marc21", "<i> is closed by", "and 115 more rejected")
}
