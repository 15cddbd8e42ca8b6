package mappings

import (
	"cmp"
	"errors"
	"html"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

var errNotDC = errors.New("no Dublin Core element found")

func (c *crosswalk) fromDC(doc string) error {
	s := &c.scanner
	s.Reset(doc)
	root := s.Root()
	c.Record.Format, c.Namespace = record.FormatDC, cmp.Or(root.Space, oaipmh.OAIDCNamespace)
	if root.Space == oaipmh.QDCNamespace {
		c.readOwnQDC(s)
	} else {
		if isDCNamespace(root.Space) && termNamed(root.Local) != "" {
			s.Reset(doc) // DSpace 1 writes its elements side by side, with no container
		}
		c.readDC(s, root.Local == "dc")
		c.completeDC()
	}
	c.Repaired = c.Repaired || s.Repairs() > 0
	c.identifyBy(record.DOI, record.URI, "", record.ISBN)
	if s.Err() == nil && len(c.dc) == 0 && root.Space != oaipmh.OAIDCNamespace {
		return errNotDC
	}
	return s.Err()
}

// identifyBy names a record that has no name yet after an identifier in the first of the schemes.
func (c *crosswalk) identifyBy(schemes ...record.Scheme) {
	for _, scheme := range schemes {
		for v := range c.dc.Values(record.Identifier) {
			if v.Scheme == scheme && c.Identifier == "" {
				c.Identifier = strings.Clone(v.Text)
			}
		}
	}
}

// readDC reads the Dublin Core elements at any depth. In a container that is plainly Dublin
// Core, anyNamespace forgives those that a server put in the wrong one.
func (c *crosswalk) readDC(s *xmlscan.Scanner, anyNamespace bool) {
	for name := range s.Children() {
		local := name.Local
		if dotted := dspaceName(s, name); dotted != "" {
			local = dotted
		} else if !anyNamespace && !isDCNamespace(name.Space) {
			local = ""
		}
		term := termNamed(local)
		if term == "" {
			c.readDC(s, name.Local == "dc")
			continue
		}
		_, qualifier, _ := strings.Cut(local, ".")
		lang := strings.ReplaceAll(cmp.Or(s.Attr("lang"), s.Attr("language")), "_", "-")
		v := record.Value{Term: term, Scheme: schemeOf(s), Lang: strings.Trim(lang, "*-")}
		if v.Scheme == "" && qualifier != "" {
			v.Scheme = schemeNamed(qualifier)
		}
		resource := s.Attr("resource")
		v.Text = c.cleanText(term, cmp.Or(s.Text(), resource))
		c.addDC(v)
	}
}

// dspaceName returns "element.qualifier" for a field of DSpace's dim or dublin_core.xml, or "".
func dspaceName(s *xmlscan.Scanner, name xmlscan.Name) string {
	if name.Local != "dcvalue" && (name.Local != "field" || !isDCNamespace(s.Attr("mdschema"))) {
		return ""
	}
	return s.Attr("element") + "." + s.Attr("qualifier")
}

func isDCNamespace(space string) bool {
	return strings.Contains(space, "purl.org/dc/") || space == "dc" || space == "dcterms"
}

// termAliases are the names, in lower case, that repositories have for terms. The empty term
// leaves out DSpace's log of who deposited what, which has their mail addresses.
var termAliases = map[string]record.Term{
	"contributor.author": record.Creator, "contributor.authors": record.Creator,
	"date.accessioned": "available", "date.submitted": "dateSubmitted", "date.copyright": "dateCopyrighted",
	"date.updated": "modified", "description.provenance": "",
	"citation":              record.BibliographicCitation, // its name in the DCMI Cite proposal
	"bibliographiccitation": record.BibliographicCitation,
	"ispartof":              record.IsPartOf, "ispartofseries": record.IsPartOf, "haspart": record.HasPart,
	"tableofcontents": record.TableOfContents, "isversionof": "isVersionOf", "hasversion": "hasVersion",
	"isreferencedby": "isReferencedBy", "isreplacedby": "isReplacedBy", "isformatof": "isFormatOf",
	"accessrights": "accessRights", "rightsholder": "rightsHolder",
}

// termNamed also knows the "date.created" and "contributor.author" of Digital Commons and DSpace.
func termNamed(local string) record.Term {
	if term := record.Term(local); term.Valid() {
		return term
	}
	element, refinement, _ := strings.Cut(local, ".")
	for _, name := range []string{local, refinement, element} {
		lower := strings.ToLower(name)
		if term, ok := termAliases[lower]; ok {
			return term
		}
		for _, term := range []record.Term{record.Term(name), record.Term(lower)} {
			if term.Valid() {
				return term
			}
		}
	}
	return ""
}

var schemes = []record.Scheme{
	record.DDC, record.UDC, record.LCC, record.LCSH, record.DoGi, record.DoGi7099, record.W3CDTF,
	record.MARCGenre, record.DCMIType, record.IMT, record.RFC1766, record.URI, record.ISBN,
	record.ISSN, record.DOI, record.SBN, record.DCMICite, record.OpenURL,
}

// schemeNamed returns "" for a scheme that we do not know.
func schemeNamed(name string) record.Scheme {
	if strings.EqualFold(name, "OpenURL") {
		return record.OpenURL
	}
	for _, scheme := range schemes {
		if strings.EqualFold(name, string(scheme)) {
			return scheme
		}
	}
	return ""
}

func schemeOf(s *xmlscan.Scanner) record.Scheme {
	return schemeNamed(cmp.Or(xsiType(s), s.Attr("scheme")))
}

func xsiType(s *xmlscan.Scanner) string {
	name := strings.TrimSpace(s.Attr("type"))
	return name[strings.IndexByte(name, ':')+1:]
}

// addDC finds the scheme that a value has but does not declare, and normalises the value.
func (c *crosswalk) addDC(v record.Value) {
	switch element := v.Term.Element(); {
	case element == record.Date:
		if end, ok := strings.CutPrefix(v.Text, "info:eu-repo/date/embargoEnd/"); ok {
			v.Term, v.Text = "available", end
		}
		v.Scheme = record.W3CDTF
	case element == record.Language:
		v.Scheme = record.RFC1766
	case element == record.Creator, element == record.Contributor:
		v.Text = strings.Trim(v.Text, " ,;")
	case strings.Trim(v.Text, ".-") == "": // typed into a form that insists on a value
		return
	case v.Scheme != "":
	case v.Term == record.Identifier:
		v.Scheme = recognise(v.Text)
	case element == record.Relation && isAddress(v.Text):
		v.Scheme = record.URI
	case element == record.Subject:
		if number, ok := cutPrefixFold(v.Text, "info:eu-repo/classification/ddc/", "ddc:", "ddc ", "cdd:",
			"cdd "); ok && classmark.Dewey(number) != "" {
			v.Scheme, v.Text = record.DDC, number
		} else if number, ok := cutPrefixFold(v.Text, "info:eu-repo/classification/udc/", "udc:", "udc ",
			"cdu:", "cdu "); ok && digitsAt(number) > 0 {
			v.Scheme, v.Text = record.UDC, number
		}
	}
	c.put(normalise(v))
}

var (
	formatting = regexp.MustCompile(`(?i)</?(?:i|b|u|em|strong|sub|sup|span|font|a)(?:\s+\w+=[^<>]*)?>`)
	lineBreak  = regexp.MustCompile(`(?i)</?(?:p|br|div|ul|ol|li|blockquote|h\d)(?:\s+\w+=[^<>]*)?\s*/?>`)
	entity     = regexp.MustCompile(`&#?\w+;`)
)

// cleanText undoes what repositories do to text: HTML in abstracts, a second escaping, a second
// encoding.
func (c *crosswalk) cleanText(term record.Term, text string) string {
	if mended := marc.MendUTF8(text); mended != text {
		text, c.Repaired = mended, true
	}
	if strings.Contains(text, "&") {
		text = entity.ReplaceAllStringFunc(text, html.UnescapeString)
	}
	if term.Element() == record.Note && strings.Contains(text, "<") {
		text = lineBreak.ReplaceAllString(formatting.ReplaceAllString(text, ""), " ")
	}
	warning := string(term) + " has characters that could not be decoded"
	if strings.Contains(text, "\uFFFD") && !slices.Contains(c.Warnings, warning) {
		c.Warnings = append(c.Warnings, warning)
	}
	return squeeze(norm.NFC.String(text))
}

// readOwnQDC takes back, unchanged, what another instance wrote.
func (c *crosswalk) readOwnQDC(s *xmlscan.Scanner) {
	for name := range s.Children() {
		kind := xsiType(s)
		v := record.Value{Term: record.Term(name.Local), Scheme: schemeNamed(kind), Lang: s.Attr("lang")}
		v.Text, v.Automatic = s.Text(), kind == "Automatic"
		switch kind {
		case "Branch", "AutomaticBranch":
			if b := record.Branch(v.Text); b.Valid() && !slices.Contains(c.Record.Branches, b) {
				c.Record.Branches = append(c.Record.Branches, b)
				c.Record.BranchAutomatic = kind == "AutomaticBranch"
			}
		case "Type":
			if slices.Contains(record.Types(), record.Type(v.Text)) {
				c.Record.Type = record.Type(v.Text)
			}
		case "SortTitle":
			c.Record.SortTitle = v.Text
		default:
			if v.Term.Valid() && v.Text != "" {
				c.dc = append(c.dc, v)
			}
		}
	}
}
