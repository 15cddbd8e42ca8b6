package provider

import (
	"context"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
)

// A request is a verb with arguments of the right names and syntax.
type request struct {
	verb        string
	arguments   url.Values
	from, until time.Time
}

type verb struct {
	required, optional []string
	resumable          bool
	answer             func(*Handler, context.Context, request, *response) error
}

var list = verb{
	required: []string{"metadataPrefix"}, optional: []string{"from", "until", "set"},
	resumable: true, answer: (*Handler).list,
}

var verbs = map[string]verb{
	"Identify":            {answer: (*Handler).identify},
	"ListMetadataFormats": {optional: []string{"identifier"}, answer: (*Handler).listFormats},
	"ListSets":            {resumable: true, answer: (*Handler).listSets},
	"GetRecord":           {required: []string{"identifier", "metadataPrefix"}, answer: (*Handler).getRecord},
	"ListIdentifiers":     list,
	"ListRecords":         list,
}

var syntax = map[string]*regexp.Regexp{
	"metadataPrefix": regexp.MustCompile(`^[\w.!~*'()-]+$`),
	"set":            regexp.MustCompile(`^[\w.!~*'()-]+(:[\w.!~*'()-]+)*$`),
}

func refusal(code oaipmh.Code, message string) error {
	return &oaipmh.Error{Code: code, Message: message}
}

func badArgument(message string) error { return refusal(oaipmh.BadArgument, message) }

func parseRequest(r *http.Request) (request, error) {
	formErr := r.ParseForm()
	req := request{verb: r.Form.Get("verb"), arguments: r.Form}
	v, known := verbs[req.verb]
	switch {
	case !known || len(r.Form["verb"]) > 1:
		return req, refusal(oaipmh.BadVerb, "Give one verb: Identify, ListMetadataFormats, ListSets, "+
			"ListIdentifiers, ListRecords or GetRecord.")
	case formErr != nil:
		return req, badArgument("The arguments are not properly URL-encoded.")
	}
	if err := v.check(r.Form); err != nil {
		return req, err
	}
	err := req.parseDates()
	return req, err
}

func (v verb) check(arguments url.Values) error {
	resuming := v.resumable && arguments.Has("resumptionToken")
	if resuming {
		v.required, v.optional = []string{"resumptionToken"}, nil
	}
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		allowed := name == "verb" || slices.Contains(v.required, name) || slices.Contains(v.optional, name)
		switch values := arguments[name]; {
		case !allowed && resuming:
			return badArgument("A resumptionToken goes with no other argument.")
		case !allowed:
			return badArgument("This verb has no argument " + name + ".")
		case len(values) > 1:
			return badArgument("The argument " + name + " is repeated.")
		case values[0] == "", syntax[name] != nil && !syntax[name].MatchString(values[0]):
			return badArgument("The value of " + name + " is not legal.")
		}
	}
	for _, name := range v.required {
		if !arguments.Has(name) {
			return badArgument("The argument " + name + " is missing.")
		}
	}
	return nil
}

func (req *request) parseDates() (err error) {
	from, until := req.arguments.Get("from"), req.arguments.Get("until")
	if req.from, err = parseDate("from", from); err != nil {
		return err
	}
	if req.until, err = parseDate("until", until); err != nil {
		return err
	}
	if until != "" && req.until.IsZero() {
		req.until = req.until.Add(time.Second) // the first instant of year 1 must not mean "open"
	}
	if len(until) == len(oaipmh.Days) {
		req.until = req.until.Add(24*time.Hour - time.Second)
	}
	switch {
	case from == "" || until == "":
		return nil
	case len(from) != len(until):
		return badArgument("from and until must have the same granularity.")
	case req.from.After(req.until):
		return badArgument("from is later than until.")
	}
	return nil
}

func parseDate(name, value string) (time.Time, error) {
	if value == "" {
		return time.Time{}, nil
	}
	for _, layout := range []string{oaipmh.Days, oaipmh.Seconds} {
		// time.Parse alone would let fractions of a second through.
		if t, err := time.Parse(layout, value); err == nil && t.Format(layout) == value && t.Year() > 0 {
			return t, nil
		}
	}
	return time.Time{}, badArgument(name + " must be YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.")
}
