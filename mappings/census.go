package mappings

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
)

// A nameList gathers the first few distinct names in a file, for an error to show.
type nameList []string

func (l *nameList) add(name string) {
	const most = 80
	if len(*l) < most && !slices.Contains(*l, name) {
		*l = append(*l, strings.Clone(name))
	}
}

func (l nameList) String() string {
	quoted := make([]string, len(l))
	for i, name := range l {
		quoted[i] = fmt.Sprintf("%.60q", name)
	}
	return strings.Join(quoted, ", ")
}

// A census finds the names of a mapping file that no record of an XML file has. They are most
// likely mistyped, and what they stand for would be lost in silence.
type census struct {
	started bool
	missing []selector
	found   nameList
}

// take looks at one more record, for as long as a name is missing.
func (c *census) take(m *Mapper, data []byte) {
	if m.table == nil || data == nil || c.started && len(c.missing) == 0 || m.checkSize(data) != nil {
		return
	}
	if !c.started {
		c.started, c.missing = true, slices.Clone(m.table.required)
	}
	s := xmlscan.New(string(data))
	s.MaxDepth = m.MaxDepth
	s.Root()
	root := s.Tree()
	c.missing = slices.DeleteFunc(c.missing, func(p selector) bool { return len(p.find(root)) > 0 })
	for _, a := range root.Attrs {
		c.found.add("@" + a.Name)
	}
	for n := range root.Descendants() {
		c.found.add(n.Name.Local)
		for _, a := range n.Attrs {
			c.found.add(n.Name.Local + "/@" + a.Name)
		}
	}
}

func (c *census) verdict() error {
	if len(c.missing) == 0 {
		return nil
	}
	return fmt.Errorf("no record has %s; the records have %s; %s", listMissing(c.missing), c.found, howToMend)
}

const howToMend = "correct the mapping file, or list the name at its top in optional = [...]"

func listMissing(selectors []selector) string {
	var names []string
	for _, p := range selectors {
		names = append(names, fmt.Sprintf("%q (line %d of the mapping)", p.text, p.line))
	}
	return strings.Join(slices.Compact(names), " or ")
}

func howToMap(kind string) string {
	return "start a mapping with `dottrina mapping " + kind + " > my.toml`, edit it, and add --mapping my.toml"
}
