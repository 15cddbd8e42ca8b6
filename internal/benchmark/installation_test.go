package benchmark

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/rdf"
)

// An installation is a catalogue of some size, and the data folder that it is harvested into. Half its
// records are articles and half are books, of which one in ten is a second library's copy of another.
type installation struct {
	program
	size   int
	data   string
	books  *source
	others map[string]*source
	server server
	// private is the most memory that any of its processes has held, and hungriest names that one.
	private   float64
	hungriest string
}

func newInstallation(p program, size int) *installation {
	in := &installation{
		program: p, size: size, books: books(p.b, size*45/100),
		others: map[string]*source{
			"copies": books(p.b, size*5/100), "articles": newSource(p.b, dogi, size/2, article),
		},
	}
	return in
}

// empty starts a new data folder, with a thesaurus of all the subjects and the text of a much cited act.
func (in *installation) empty() {
	if in.data != "" {
		check(in.b, os.RemoveAll(in.data))
	}
	in.data = in.b.TempDir()
	in.run("thesaurus", "import", in.file("subjects.nt", writeSubjects))
	in.run("act", "import", in.file("act.txt", writeAct))
}

func (in *installation) file(name string, write func(io.Writer)) (path string) {
	var text strings.Builder
	write(&text)
	path = filepath.Join(in.b.TempDir(), name)
	check(in.b, os.WriteFile(path, []byte(text.String()), 0o600))
	return path
}

// writeSubjects makes a tree in which each concept has eight narrower ones, the most used at the top.
func writeSubjects(w io.Writer) {
	const uri = "<urn:made-up:%d>"
	for i, name := range subjects() {
		_, _ = fmt.Fprintf(w, uri+" <%sprefLabel> \"%s\"@it .\n", i, rdf.SKOS, name)
		if i >= 20 {
			_, _ = fmt.Fprintf(w, uri+" <%sbroader> "+uri+" .\n", i, rdf.SKOS, (i-20)/8)
		}
	}
}

// heldAct is the rank of the act whose text is imported: the first after the codes that is a law.
const heldAct = 8

func writeAct(out io.Writer) {
	w := newWriter(-1)
	_, _ = fmt.Fprintf(out, "LEGGE %s\n\nNorme inventate.\n", dated(heldAct))
	for article := range 100 {
		_, _ = fmt.Fprintf(out, "\nArt. %d\n(%s)\n\n1. %s.\n2. %s.\n",
			article+1, w.prose(2, 5), w.prose(20, 60), w.prose(20, 60))
	}
}

// note keeps track of the process that has held the most memory.
func (in *installation) note(name string, m memory) {
	if m.private > in.private {
		in.private, in.hungriest = m.private, name
	}
}

func (in *installation) run(args ...string) time.Duration {
	c := in.timed(in.data, args...)
	in.note(args[0], c.memory)
	return c.wall
}

// harvestAll returns the time of the books alone, and that of all the sources.
func (in *installation) harvestAll() (books, all time.Duration) {
	harvest := func(name string, s *source) time.Duration {
		c := in.harvest(in.data, name, s)
		in.note("harvest", c.memory)
		return c.wall
	}
	books = harvest("books", in.books)
	return books, books + harvest("copies", in.others["copies"]) + harvest("articles", in.others["articles"])
}

// start returns how long the server takes to answer its first search.
func (in *installation) start() time.Duration {
	started := time.Now()
	in.server = in.serve(in.data)
	in.server.awaitSearch(in.b)
	return time.Since(started)
}

func (in *installation) stop() {
	held, log := in.server.stop()
	if in.note("serve", held); log != "" {
		in.b.Errorf("the server logged:\n%s", log)
	}
}

// megabytes is the size of a file, or of all that is in a folder.
func (in *installation) megabytes(path string) (size float64) {
	check(in.b, filepath.Walk(path, func(_ string, info fs.FileInfo, err error) error {
		if err == nil {
			size += float64(info.Size()) / 1e6
		}
		return err
	}))
	return size
}
