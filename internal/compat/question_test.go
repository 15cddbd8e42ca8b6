package compat

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/sitetest"
)

// A question is a command or a request, with what its answer must hold.
type question struct {
	Run    string `json:"run,omitempty"`
	Stdin  string `json:"stdin,omitempty"`
	Status int    `json:"status,omitempty"`

	Get    string `json:"get,omitempty"`
	As     string `json:"as,omitempty"` // the user who signs in first
	Cookie string `json:"cookie,omitempty"`

	// Has lists the texts to look for in an answer whose form may change, such as a page.
	Has []string `json:"has,omitempty"`
	// Keep says how to take any other apart. Answer has the parts that the release gave.
	Keep   keeping `json:"keep,omitempty"`
	Answer []any   `json:"answer,omitempty"`
}

type keeping string

const (
	keepJSON  keeping = "json"
	keepLines keeping = "lines"
)

// fleeting are the keys whose values depend on when and where one asks.
var fleeting = []string{"health", "nextRun", "mapping", "model"}

func (q question) String() string { return cmp.Or(q.Run, q.Get) }

// ask puts the questions in turn, and gives each answer to hear. The first request starts a server.
func (in installation) ask(questions []question, hear func(q *question, answer []byte)) {
	var site *sitetest.Site
	visitors := map[string]*sitetest.Visitor{}
	for i, q := range questions {
		if q.Run != "" {
			hear(&questions[i], in.exchange(q.Run, q.Stdin, q.Status))
			continue
		}
		if site == nil {
			var stop func()
			site, stop = in.serve()
			defer stop()
		}
		v := site.Stranger()
		if q.As != "" {
			if visitors[q.As] == nil {
				visitors[q.As] = signIn(site, q.As)
			}
			v = visitors[q.As]
		}
		if cookies, err := http.ParseCookie(q.Cookie); err == nil {
			v.Jar.SetCookies(&url.URL{Scheme: "http", Host: "127.0.0.1"}, cookies)
		}
		hear(&questions[i], v.Get(q.Get).WantStatus(http.StatusOK).Body)
	}
}

// parts takes an answer apart, as the question says.
func (q question) parts(t *testing.T, answer []byte) (parts []any) {
	switch q.Keep {
	case keepLines:
		for line := range strings.Lines(string(answer)) {
			parts = append(parts, strings.TrimSpace(line))
		}
	case keepJSON:
		for values := json.NewDecoder(bytes.NewReader(answer)); values.More(); {
			var value any
			if err := values.Decode(&value); err != nil {
				t.Fatalf("%s: %v in %.300s", q, err, answer)
			}
			parts = append(parts, value)
		}
	}
	return parts
}

// verify checks that an answer has all that the release's had. It may have more, in any order.
func (q question) verify(t *testing.T, answer []byte) {
	t.Helper()
	for _, text := range q.Has {
		if !bytes.Contains(answer, []byte(text)) {
			t.Errorf("%s: %q is missing from %.600s", q, text, answer)
		}
	}
	for _, loss := range lost(q.Answer, q.parts(t, answer), "") {
		t.Errorf("%s: %s", q, loss)
	}
}

// lost says what a JSON value had, and a later one lacks.
func lost(was, is any, path string) (losses []string) {
	switch was := was.(type) {
	case nil:
	case map[string]any:
		object, _ := is.(map[string]any)
		for _, key := range slices.Sorted(maps.Keys(was)) {
			if !slices.Contains(fleeting, key) {
				losses = append(losses, lost(was[key], object[key], path+"."+key)...)
			}
		}
	case []any:
		list, _ := is.([]any)
		list = slices.Clone(list)
		for _, item := range was {
			nearest, at := lost(item, nil, path+"[]"), -1
			for i, candidate := range list {
				if l := lost(item, candidate, path+"[]"); at < 0 || len(l) < len(nearest) {
					nearest, at = l, i
				}
			}
			if losses = append(losses, nearest...); at >= 0 && len(nearest) == 0 {
				list = slices.Delete(list, at, at+1) // it cannot stand for two
			}
		}
	default:
		if was != is {
			losses = append(losses, fmt.Sprintf("%s was %#v, and is %#v", path, was, is))
		}
	}
	return losses
}

func TestALaterAnswerMayOnlyGrow(t *testing.T) {
	value := func(text string) any { return question{Keep: keepJSON}.parts(t, []byte(text))[0] }
	was := value(`{"hits": [{"id": "a", "n": 1}, {"id": "b", "n": 2}], "tags": ["x", "x"]}`)
	for later, want := range map[string]int{
		`{"hits": [{"id": "b", "n": 2, "new": 0}, {"id": "c"}, {"id": "a", "n": 1}], "tags": ["x", "x"]}`: 0,
		`{"hits": [{"id": "a", "n": 2}, {"id": "b", "n": 1}], "tags": ["x", "x"]}`:                        2,
		`{"hits": [{"id": "a", "n": "1"}, {"id": "b", "n": 2}], "tags": ["x", "x"]}`:                      1,
		`{"hits": [{"id": "a", "n": 1}, {"id": "b", "n": 2}], "tags": ["x"]}`:                             1,
		`{"results": [], "tags": ["x", "x"]}`:                                                             4,
	} {
		if got := lost(was, value(later), ""); len(got) != want {
			t.Errorf("%s: lost %q, want %d losses", later, got, want)
		}
	}
}
