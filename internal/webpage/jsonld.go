package webpage

import (
	"bytes"
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
)

// A thing is a node of JSON-LD, with the properties of schema.org that a record needs.
type thing struct {
	ID            string `json:"@id"`
	Value         string `json:"@value"`
	Type          things `json:"@type"`
	Graph         things `json:"@graph"`
	MainEntity    things `json:"mainEntity"`
	Name          things `json:"name"`
	Headline      things `json:"headline"`
	Description   things `json:"description"`
	Author        things `json:"author"`
	Publisher     things `json:"publisher"`
	DatePublished things `json:"datePublished"`
	DateCreated   things `json:"dateCreated"`
	InLanguage    things `json:"inLanguage"`
}

// things is the value of a property, which may be a string, a node, or a list of either.
type things []thing

// UnmarshalJSON keeps what it can: a value of the wrong type must not cost the others.
func (t *things) UnmarshalJSON(data []byte) error {
	var one thing
	switch data[0] {
	case '[':
		var list []things
		_ = json.Unmarshal(data, &list)
		*t = slices.Concat(list...)
	case '{':
		_ = json.Unmarshal(data, &one)
		*t = things{one}
	case '"':
		_ = json.Unmarshal(data, &one.Value)
		*t = things{one}
	}
	return nil
}

func (t things) text() string {
	if len(t) == 0 {
		return ""
	}
	return unescapeAgain(cmp.Or(t[0].Value, t[0].Name.text()))
}

func (t thing) is(suffixes ...string) bool {
	return slices.ContainsFunc(t.Type, func(kind thing) bool {
		return slices.ContainsFunc(suffixes, func(s string) bool { return strings.HasSuffix(kind.Value, s) })
	})
}

// linkedData gathers the top nodes of all of a page's JSON-LD scripts.
type linkedData struct {
	nodes things
	spent int // bytes read
}

var looseDate = regexp.MustCompile(`"datePublished"\s*:\s*"([^"]+)"`)

func (l *linkedData) read(script string) {
	const budget = 256 << 10
	if l.spent += len(script); l.spent > budget {
		return
	}
	// Templates leave raw line breaks in strings, and wrap the whole in comments.
	data := bytes.Map(func(r rune) rune { return max(r, ' ') }, []byte(script))
	data = data[max(0, bytes.IndexByte(data, '{')):]
	before := strings.TrimSpace(script[:max(0, strings.IndexByte(script, '{'))])
	if strings.HasSuffix(before, "[") && !strings.HasSuffix(before, "CDATA[") {
		data = append([]byte("["), data...)
	}
	var top things
	if tooDeep(data) || json.NewDecoder(bytes.NewReader(data)).Decode(&top) != nil {
		if m := looseDate.FindStringSubmatch(script); m != nil {
			top = things{{DatePublished: things{{Value: m[1]}}}}
		}
	}
	for _, node := range top {
		l.nodes = append(append(append(l.nodes, node), node.Graph...), node.MainEntity...)
	}
}

// tooDeep guards against nesting, each level of which is scanned again.
func tooDeep(data []byte) bool {
	const deepest = 24
	depth, quoted := 0, false
	for i := 0; i < len(data) && depth <= deepest; i++ {
		switch c := data[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			depth--
		}
	}
	return depth > deepest
}

// declare adds what the nodes say of the article, or else of the page, and the names of the site.
func (l *linkedData) declare(meta metaTags) {
	names := map[string]string{}
	var articles, pages things
	for _, node := range l.nodes {
		if name := node.Name.text(); node.ID != "" && name != "" {
			names[node.ID] = name
		}
		switch {
		case node.is("Article", "Posting", "Report", "Thesis", "Chapter"):
			articles = append(articles, node)
		case node.is("WebSite", "Organization"):
			meta.add("ld:site", node.Name.text())
		case node.is("Page") || len(node.DatePublished) > 0 && !node.is("Object", "Comment"):
			pages = append(pages, node)
		}
	}
	for _, node := range append(articles[:min(1, len(articles))], pages...) {
		meta.add("ld:headline", node.Headline.text())
		meta.add("ld:description", node.Description.text())
		meta.add("ld:date", cmp.Or(node.DatePublished.text(), node.DateCreated.text()))
		meta.add("ld:language", node.InLanguage.text())
		meta.add("ld:site", node.Publisher.text())
		if len(meta["ld:author"]) == 0 {
			for _, author := range node.Author {
				meta.add("ld:author", cmp.Or(things{author}.text(), names[author.ID]))
			}
		}
	}
}
