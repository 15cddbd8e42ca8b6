package check

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2"
)

// A Severity says how much a finding matters.
type Severity string

// The severities, from the gravest.
const (
	Error   Severity = "error"   // stops a harvest
	Warning Severity = "warning" // does not
	Note    Severity = "note"    // is no fault
)

// A Finding is one thing that the repository's keeper should know.
type Finding struct {
	// Code names the kind of finding, for scripts.
	Code     string   `json:"code"`
	Severity Severity `json:"severity"`
	Problem  string   `json:"problem"`
	// Effect is what the problem means for harvesting, and what to do.
	Effect string `json:"effect"`
}

//go:embed findings.toml
var findingsTable []byte

func loadFindings() (kinds map[string]Finding, err error) {
	if err := toml.Unmarshal(findingsTable, &kinds); err != nil {
		return nil, fmt.Errorf("findings.toml: %w", err)
	}
	return kinds, nil
}

// find reports a finding, unless there is one of its kind already.
func (c *checker) find(code string, details ...string) {
	if !slices.ContainsFunc(c.report.Findings, func(f Finding) bool { return f.Code == code }) {
		c.findAnother(code, details...)
	}
}

func (c *checker) findAnother(code string, details ...string) {
	var pairs []string
	for i, detail := range details {
		pairs = append(pairs, "{"+strconv.Itoa(i+1)+"}", plain(detail))
	}
	f := c.kinds[code]
	f.Code, f.Problem = code, strings.NewReplacer(pairs...).Replace(f.Problem)
	c.report.Findings = append(c.report.Findings, f)
}

// plain makes a repository's text fit for a report: one short line, with nothing in it that a
// terminal would obey. JSON needs this too, as it leaves the 8-bit control codes unescaped.
func plain(s string) string {
	const limit = 400
	words := strings.FieldsFunc(strings.ToValidUTF8(s, "\uFFFD"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
	})
	line := []rune(strings.Join(words, " "))
	if len(line) > limit {
		return string(line[:limit]) + "…"
	}
	return string(line)
}
