package benchmark

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/record"
)

// swishSettings index the text of each record by field, with positions. They spare swish-e much that
// reindex does: stems, facets, citations, classes and concepts.
const swishSettings = `DefaultContents XML2
MetaNames title creator subject publisher description identifier
TranslateCharacters :ascii7:
IndexReport 0
`

// A swish is the index that swish-e makes of an installation's records.
type swish struct {
	*installation
	program, input, index string
}

// newSwish writes the descriptions to a file, so that swish-e has only to read it.
func (in *installation) newSwish() swish {
	dir := in.b.TempDir()
	s := swish{in, testenv.Program(in.b, "swish-e", "swish-e"), filepath.Join(dir, "input"), filepath.Join(dir, "index")}
	st, err := store.Open(in.b.Context(), in.data, store.Options{})
	check(in.b, err)
	file, err := os.Create(s.input)
	check(in.b, err)
	out := bufio.NewWriter(file)
	for r, err := range st.Live(in.b.Context()) {
		check(in.b, err)
		document := swishDocument(r)
		_, _ = fmt.Fprintf(out, "Path-Name: %s\nContent-Length: %d\n\n%s", r.ID, len(document), document)
	}
	for _, err := range []error{out.Flush(), file.Close(), st.Close()} {
		check(in.b, err)
	}
	return s
}

// swishDocument leaves out the values that are no words to us either: codes and the identifiers of
// cited law and related records.
func swishDocument(r *record.Record) []byte {
	document := bytes.NewBufferString("<record>")
	for _, v := range r.DC {
		field := v.Term.Element()
		switch {
		case v.Scheme == record.DCMICite, v.Scheme == record.OpenURL, v.Scheme == record.DCMIType,
			v.Scheme == record.URI && field == record.Relation, field == record.Form, field == record.Language:
			continue
		case field != record.Title && field != record.Creator && field != record.Subject &&
			field != record.Publisher && field != record.Identifier:
			field = "description"
		}
		fmt.Fprintf(document, "<%s>", field)
		_ = xml.EscapeText(document, []byte(v.Text)) // a buffer
		fmt.Fprintf(document, "</%s>", field)
	}
	return append(document.Bytes(), "</record>"...)
}

func (s swish) build() time.Duration {
	input, err := os.Open(s.input)
	check(s.b, err)
	defer input.Close() //nolint:errcheck // only read
	settings := s.file("swish.conf", func(w io.Writer) { _, _ = io.WriteString(w, swishSettings) })
	cmd := exec.CommandContext(s.b.Context(), s.program, "-c", settings, "-S", "prog", "-i", "stdin", "-f", s.index)
	cmd.Stdin = input
	c, _ := measure(s.b, cmd)
	return c.wall
}

var swishHits = regexp.MustCompile(`Number of hits: (\d+)`)

// titlesWith counts the records that have a phrase in their title.
func (s swish) titlesWith(phrase string) int {
	_, out := measure(s.b, exec.CommandContext(s.b.Context(), s.program,
		"-f", s.index, "-m", "1", "-w", `title=("`+phrase+`")`))
	m := swishHits.FindSubmatch(out)
	if m == nil {
		s.b.Fatalf("swish-e: %s", out)
	}
	n, _ := strconv.Atoi(string(m[1])) // digits
	return n
}
