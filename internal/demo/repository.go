package demo

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"text/template"
	"time"
)

const pageSize = 20

// firstDay is the datestamp of a repository's first item; each next one is a day later.
var firstDay = time.Date(2025, time.October, 1, 0, 0, 0, 0, time.UTC)

// A repository is a small OAI-PMH server with no sets and datestamps in days.
type repository struct {
	Name, Domain, BaseURL string
	Formats               []format // oai_dc, then its own
	Items                 []item
	envelope              *template.Template
}

type format struct{ Prefix, Namespace, Schema string }

type item struct {
	Identifier, Datestamp string
	Metadata              map[string]string // XML by prefix; nil once deleted
}

// An answer is what data/oai.xml needs to write any response.
type answer struct {
	*repository
	Date, Verb, Prefix string
	Arguments          url.Values
	Refusal            *refusal
	Page               []item
	Resumption         *resumption
}

type refusal struct{ Code, Message string }

type resumption struct {
	Token        string
	Cursor, Size int
}

// verbs gives the arguments that each verb needs, and those that it also accepts.
var verbs = map[string]struct{ required, optional []string }{
	"Identify":            {},
	"ListSets":            {},
	"ListMetadataFormats": {nil, []string{"identifier"}},
	"GetRecord":           {[]string{"identifier", "metadataPrefix"}, nil},
	"ListIdentifiers":     {[]string{"metadataPrefix"}, []string{"from", "until", "set"}},
	"ListRecords":         {[]string{"metadataPrefix"}, []string{"from", "until", "set"}},
}

func newRepository(name, domain string, own format) (*repository, error) {
	envelope, err := template.ParseFS(data, "data/oai.xml")
	if err != nil {
		return nil, fmt.Errorf("read the OAI-PMH template: %w", err)
	}
	formats := []format{oaiDC, own}
	return &repository{Name: name, Domain: domain, Formats: formats, envelope: envelope}, nil
}

// add appends an item, given in the repository's own format and in Dublin Core.
func (r *repository) add(id string, own any, dc dublinCore) error {
	metadata := map[string]string{}
	for i, value := range []any{dc, own} {
		text, err := xml.MarshalIndent(value, "", "  ")
		if err != nil {
			return fmt.Errorf("write record %s: %w", id, err)
		}
		metadata[r.Formats[i].Prefix] = string(text)
	}
	r.stamp(id, metadata)
	return nil
}

func (r *repository) addDeleted(ids []string) {
	for _, id := range ids {
		r.stamp(id, nil)
	}
}

func (r *repository) stamp(id string, metadata map[string]string) {
	day := firstDay.AddDate(0, 0, len(r.Items)).Format(time.DateOnly)
	r.Items = append(r.Items, item{"oai:" + r.Domain + ":" + id, day, metadata})
}

func (r *repository) ServeHTTP(w http.ResponseWriter, req *http.Request) {
	a := &answer{repository: r, Date: time.Now().UTC().Format(time.RFC3339)}
	if err := req.ParseForm(); err != nil {
		a.Refusal = &refusal{"badArgument", "the arguments are not URL-encoded"}
	} else if a.Refusal = checkArguments(req.Form); a.Refusal == nil {
		a.Arguments, a.Verb = req.Form, req.Form.Get("verb")
		a.Refusal = a.fill(req.Form)
	}
	w.Header().Set("Content-Type", "text/xml; charset=utf-8")
	if err := r.envelope.Execute(w, a); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

func checkArguments(args url.Values) *refusal {
	verb, ok := verbs[args.Get("verb")]
	if !ok || len(args["verb"]) > 1 {
		return &refusal{"badVerb", "give one of the six verbs"}
	}
	if args.Has("resumptionToken") && slices.Contains(verb.optional, "from") {
		verb.required, verb.optional = []string{"resumptionToken"}, nil
	}
	for _, name := range verb.required {
		if args.Get(name) == "" {
			return &refusal{"badArgument", name + " is missing"}
		}
	}
	allowed := slices.Concat([]string{"verb"}, verb.required, verb.optional)
	for name, values := range args {
		if len(values) > 1 || !slices.Contains(allowed, name) {
			return &refusal{"badArgument", strconv.Quote(name) + " is repeated or not allowed here"}
		}
		_, err := time.Parse(time.DateOnly, values[0])
		if err != nil && (name == "from" || name == "until") {
			return &refusal{"badArgument", name + " must be a day, as YYYY-MM-DD"}
		}
	}
	return nil
}

func (a *answer) fill(args url.Values) *refusal {
	a.Prefix = args.Get("metadataPrefix")
	switch {
	case a.Verb == "ListSets" || args.Has("set"):
		return &refusal{"noSetHierarchy", "this repository has no sets"}
	case args.Has("resumptionToken"):
		return a.resume(args.Get("resumptionToken"))
	case a.Prefix != "" && !a.offers(a.Prefix):
		return &refusal{"cannotDisseminateFormat", "see ListMetadataFormats"}
	case args.Has("identifier"):
		id := args.Get("identifier")
		i := slices.IndexFunc(a.Items, func(it item) bool { return it.Identifier == id })
		if i < 0 {
			return &refusal{"idDoesNotExist", "no item has this identifier"}
		}
		a.Page = a.Items[i : i+1]
	case a.Prefix != "" && !a.list(args.Get("from"), args.Get("until"), 0):
		return &refusal{"noRecordsMatch", "nothing changed in these days"}
	}
	return nil
}

func (r *repository) offers(prefix string) bool {
	return slices.ContainsFunc(r.Formats, func(f format) bool { return f.Prefix == prefix })
}

// resume follows a token, which is prefix/from/until/cursor: the items never change.
func (a *answer) resume(token string) *refusal {
	if parts := strings.Split(token, "/"); len(parts) == 4 && a.offers(parts[0]) {
		a.Prefix = parts[0]
		cursor, err := strconv.Atoi(parts[3])
		if err == nil && cursor > 0 && a.list(parts[1], parts[2], cursor) {
			return nil
		}
	}
	return &refusal{"badResumptionToken", "this repository gave no such token"}
}

// list selects the page that starts at cursor, and reports whether there is one.
func (a *answer) list(from, until string, cursor int) bool {
	items := slices.DeleteFunc(slices.Clone(a.Items), func(it item) bool {
		return it.Datestamp < from || it.Datestamp > cmp.Or(until, it.Datestamp)
	})
	if cursor >= len(items) {
		return false
	}
	end := min(cursor+pageSize, len(items))
	a.Page = items[cursor:end]
	if len(items) > pageSize {
		a.Resumption = &resumption{Cursor: cursor, Size: len(items)}
		if end < len(items) {
			a.Resumption.Token = fmt.Sprintf("%s/%s/%s/%d", a.Prefix, from, until, end)
		}
	}
	return true
}
