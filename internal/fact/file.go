package fact

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/plaintext"
)

// A File is facts, in the order of their lines.
type File struct {
	Facts []Fact
	lines []int
}

// Line returns the number of the first line that has a fact, or 0.
func (file File) Line(f Fact) int {
	if i := slices.Index(file.Facts, f); i >= 0 {
		return file.lines[i]
	}
	return 0
}

// Read returns the facts of [ReadFile].
func Read(r io.Reader) ([]Fact, error) {
	file, err := ReadFile(r)
	return file.Facts, err
}

// ReadFile reads a file with one fact on each line. What follows a # is a comment. A fault is a
// [*SyntaxError].
func ReadFile(r io.Reader) (File, error) {
	data, err := plaintext.ReadAll(r)
	if err != nil {
		return File{}, fmt.Errorf("reading the facts: %w", err)
	}
	var file File
	// Files that were joined keep the byte-order mark of each.
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "").Replace(string(data))
	for number, line := range strings.Split(text, "\n") {
		s := newScanner(strings.TrimPrefix(line, "\ufeff"))
		if s.ended() || s.take("#") {
			continue
		}
		f := s.fact()
		if s.take(".", ";", ","); !s.ended() && !s.take("#") {
			s.fail(s.at, "one_a_line", "")
		}
		if s.err != nil {
			s.err.Line = number + 1
			return File{}, s.err
		}
		file.Facts, file.lines = append(file.Facts, f), append(file.lines, number+1)
	}
	return file, nil
}

func (s *scanner) fact() Fact {
	start := s.next()
	f, starts := s.atom()
	if f.Predicate.IsDerived() {
		s.fail(start, "derived", string(f.Predicate))
	}
	if i := slices.IndexFunc(f.Args[:], Term.IsVariable); i >= 0 {
		s.fail(starts[i], "variable", string(f.Args[i]))
	}
	return f
}
