package oaipmh

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// ErrNotOAI marks a body with no OAI-PMH document in it.
var ErrNotOAI = errors.New("not an OAI-PMH response")

// A Response is the answer to any verb; the parts of other verbs stay empty.
type Response struct {
	Date time.Time // zero if absent or unreadable
	// Verb is the name of the element that holds the answer.
	Verb   string
	Errors []*Error
	// Static marks a static repository: one file that answers every verb.
	Static bool
	// Rubbish says that there was something else before, inside or after the document.
	Rubbish bool
	// Interrupted says that the list ends in other output, with no token: the server may have
	// failed there.
	Interrupted bool

	Identity map[string]string // the simple elements of Identify, by name
	Formats  []Format
	Sets     []Set
	Records  []record.Original // for ListIdentifiers, without Data
	Token    string
	ListSize int // completeListSize, or 0
}

// Refusal returns the response's protocol error, or nil. It is noRecordsMatch only if nothing else
// is wrong, because that one is taken for an empty list.
func (r *Response) Refusal() error {
	for i, e := range r.Errors {
		if e.Code != NoRecordsMatch || i == len(r.Errors)-1 {
			return e
		}
	}
	return nil
}

// A Format is an entry of ListMetadataFormats.
type Format struct{ Prefix, Namespace, Schema string }

// A Set is an entry of ListSets.
type Set struct{ Spec, Name string }

var rootTag = regexp.MustCompile(`<([\w.-]+:)?(OAI-PMH|Repository)[\s>]`)

// A Parser reads responses. Its zero value is ready to use.
type Parser struct {
	// Prefix chooses among the lists of a static repository.
	Prefix   string
	MaxDepth int
}

// Parse reads a complete response. A document that is cut off is an error, never a shorter list.
func (p Parser) Parse(body []byte) (*Response, error) {
	doc, err := xmlscan.Decode(body)
	if err != nil {
		return nil, err
	}
	r, rest, err := p.parse(doc)
	// A server may write an empty document, and then the real one.
	if err == nil && len(r.Records) == 0 && r.Token == "" && rootTag.MatchString(rest) {
		if r, _, err = p.parse(rest); err == nil {
			r.Rubbish = true
		}
	}
	return r, err
}

// parse reads the first document in doc, and returns what follows it.
func (p Parser) parse(doc string) (_ *Response, rest string, _ error) {
	root := rootTag.FindStringIndex(doc)
	if root == nil {
		return nil, "", ErrNotOAI
	}
	s := xmlscan.New(doc[root[0]:])
	s.Lenient, s.MaxDepth = true, p.MaxDepth
	r := &Response{Static: s.Root().Local == "Repository"}
	for name := range s.Children() {
		p.readPart(s, name.Local, r)
	}
	if s.Err() != nil {
		return nil, "", fmt.Errorf("the response is not well-formed XML: %w", s.Err())
	}
	if r.Verb == "" && r.Errors == nil {
		return nil, "", errors.New("the response holds neither an answer nor an error")
	}
	if strings.Contains(s.Rest(), "OAI-PMH>") && !rootTag.MatchString(s.Rest()) {
		return nil, "", errors.New("the response is closed early, and goes on after its end")
	}
	r.Rubbish = s.Unwrapped() || !xmlscan.Blank(doc[:root[0]]) || !xmlscan.Blank(s.Rest())
	r.Interrupted = r.Interrupted && r.Token == ""
	return r, s.Rest(), nil
}

func (p Parser) readPart(s *xmlscan.Scanner, part string, r *Response) {
	switch part {
	case "responseDate":
		r.Date, _ = ParseTime(text(s))
	case "request":
		s.CutContent() // often holds a bare "&"
	case "error":
		r.Errors = append(r.Errors, &Error{Code: Code(s.Attr("code")), Message: text(s)})
	case "Identify":
		r.Verb, r.Identity = part, fields(s)
	case "ListRecords", "ListIdentifiers", "GetRecord", "ListSets", "ListMetadataFormats":
		r.Verb = part
		if r.Static && part == "ListRecords" && s.Attr("metadataPrefix") != p.Prefix {
			s.CutContent()
			return
		}
		for name := range s.Children() {
			readItem(s, name.Local, r)
		}
	default:
		// Some servers close the list before its token.
		readItem(s, part, r)
	}
}

func readItem(s *xmlscan.Scanner, item string, r *Response) {
	r.Interrupted = false
	if isToken(item) {
		size, _ := strconv.Atoi(strings.TrimSpace(s.Attr("completeListSize")))
		r.ListSize, r.Token = cmp.Or(r.ListSize, size), cmp.Or(r.Token, text(s))
		return
	}
	switch item {
	case "record":
		r.Records = append(r.Records, ReadRecord(s))
	case "header":
		var o record.Original
		readHeader(s, &o)
		r.Records = append(r.Records, o)
	case "metadataFormat":
		f := fields(s)
		r.Formats = append(r.Formats, Format{f["metadataPrefix"], f["metadataNamespace"], f["schema"]})
	case "set":
		f := fields(s)
		r.Sets = append(r.Sets, Set{f["setSpec"], f["setName"]})
	case "error":
		// A server that streams its answer may fail in the middle of the list.
		r.Errors = append(r.Errors, &Error{Code: Code(s.Attr("code")), Message: text(s)})
	default:
		r.Interrupted = r.Verb != ""
		passOver(s)
	}
}

// fields returns the text of the first child of each name.
func fields(s *xmlscan.Scanner) map[string]string {
	m := map[string]string{}
	for name := range s.Children() {
		switch _, seen := m[name.Local]; {
		case name.Local == "br":
			passOver(s)
		case seen, name.Local == "description", name.Local == "setDescription":
			s.CutContent()
		default:
			m[name.Local] = text(s)
		}
	}
	return m
}
