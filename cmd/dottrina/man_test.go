package main

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestManPageHasEveryCommandAndFlag(t *testing.T) {
	t.Setenv("SOURCE_DATE_EPOCH", "1800000000")
	page, _ := newInstance(t).run(0, "man")
	wantText(t, page, ".TH DOTTRINA 1 2027-01-15 ", `\-\-data`)
	for _, cmd := range allCommands()[1:] {
		_, section, found := strings.Cut(page, ".SS "+roffText(cmd.Parent().CommandPath()+" "+cmd.Use)+"\n")
		if !found && !cmd.Hidden {
			t.Errorf("%s is missing", cmd.CommandPath())
		}
		section, _, _ = strings.Cut(section, "\n.S")
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
			if !f.Hidden {
				wantText(t, section, roffText("--"+f.Name+" "))
			}
		})
	}
}

func TestHelpTextStaysTextInRoff(t *testing.T) {
	var page roff
	page.prose(".so is\n'perché'\n\nSo:\n  a --b \\\nEnd")
	want := `\&.so is
\(aqperch\[u00E9]\(aq
.PP
So:
.nf
  a \-\-b \e
.fi
End
`
	if page.String() != want {
		t.Errorf("got\n%s", page.String())
	}
}
