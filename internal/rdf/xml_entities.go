package rdf

import (
	"html"
	"regexp"
	"strings"
)

// maxEntity is the most bytes that an entity may stand for. Real ones are namespaces.
const maxEntity = 1 << 16

var (
	// An external entity does not match, so it is never fetched, and its use is an error.
	entityDeclaration = regexp.MustCompile(`<!ENTITY\s+([^\s%]+)\s+("[^"]*"|'[^']*')\s*>`)
	entityReference   = regexp.MustCompile(`&[^&;\s]+;`)
)

// declareEntities takes the entities of a DOCTYPE, and charges at once for all their uses.
func (p *xmlReader) declareEntities(doctype string) {
	if p.decoder.Entity != nil {
		p.failf("there is a second DOCTYPE")
		return
	}
	p.decoder.Entity = map[string]string{}
	written := map[string]string{}
	declarations := entityDeclaration.FindAllStringSubmatch(doctype, -1)
	for _, d := range declarations {
		if _, again := written[d[1]]; !again { // the first declaration binds
			written[d[1]] = d[2][1 : len(d[2])-1]
		}
	}
	for _, d := range declarations {
		p.entity(d[1], written)
	}
	for after := range strings.SplitSeq(p.text[p.decoder.InputOffset():], "&") {
		name, _, _ := strings.Cut(after, ";")
		p.spend(len(p.decoder.Entity[name]))
	}
}

func (p *xmlReader) entity(name string, written map[string]string) string {
	if text, known := p.decoder.Entity[name]; known || p.err != nil {
		return text
	}
	defer p.descend()()
	if strings.Contains(written[name], "<") {
		p.failf("the entity %.40q holds mark-up, which is not supported", name)
	}
	size := len(written[name])
	text := entityReference.ReplaceAllStringFunc(written[name], func(reference string) string {
		inner := reference[1 : len(reference)-1]
		if _, declared := written[inner]; !declared {
			return html.UnescapeString(reference)
		}
		text := p.entity(inner, written)
		if size += len(text); size > maxEntity {
			p.failf("the entity %.40q expands beyond the limit of %d bytes", name, maxEntity)
			return ""
		}
		return text
	})
	p.spend(len(text))
	p.decoder.Entity[name] = text
	return text
}
