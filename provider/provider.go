// Package provider is an OAI-PMH 2.0 endpoint for a collection of records.
//
// It offers every record as oai_dc and as qdc (qualified Dublin Core), and in its source's own
// format where that is unimarc, marc21 or dogi. Its sets are source:NAME, branch:BRANCH and
// type:TYPE. Deletions are persistent, and resumption tokens do not expire.
package provider

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// A Repository holds the records that a [Handler] offers, tombstones included.
type Repository interface {
	// Now returns the current time, once every change with an earlier datestamp is visible.
	// Partners start their next harvest from it.
	Now(ctx context.Context) (time.Time, error)
	// Sources lists the names of the sources. They become sets, so they have no spaces or colons.
	Sources(ctx context.Context) ([]string, error)
	// Record returns one record, with its Data, or [record.ErrNotFound].
	Record(ctx context.Context, id string) (record.Record, error)
	// Records returns up to limit of the records that f picks, in Sequence order, starting after
	// the given number. Datestamps rise with Sequence. Data is needed only when f names a Format,
	// but then every record must have it: leave Format empty in those whose bytes are not kept.
	Records(ctx context.Context, f record.Filter, after int64, limit int) ([]record.Record, error)
	// Count returns how many records f picks.
	Count(ctx context.Context, f record.Filter) (int, error)
}

// A Handler answers OAI-PMH requests at its base URL, and serves the schemas of its own formats
// just below it: mount it at both "/oai" and "/oai/". Only Repository is required.
type Handler struct {
	Repository Repository
	// Name and AdminEmail present the repository in Identify.
	Name, AdminEmail string
	// Identifier is the domain name that follows "oai:" in the identifiers of the records.
	Identifier string
	// BaseURL is the address at which partners reach the handler.
	// Empty means the one that each request came to.
	BaseURL string
	// PageSize is the length of a page of a list. Zero or less means 250.
	PageSize int
	// Log hears of failures of the repository. Nil means slog.Default().
	Log *slog.Logger
}

var buffers = sync.Pool{New: func() any { return &response{buf: make([]byte, 0, 1<<20)} }}

// ServeHTTP implements [http.Handler].
func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead && r.Method != http.MethodPost {
		w.Header().Set("Allow", "GET, HEAD, POST")
		http.Error(w, "OAI-PMH takes GET and POST.", http.StatusMethodNotAllowed)
		return
	}
	if strings.HasSuffix(r.URL.Path, ".xsd") {
		serveSchema(w, r)
		return
	}
	out := buffers.Get().(*response)
	defer buffers.Put(out)
	*out = response{buf: out.buf[:0], baseURL: h.baseURL(r)}

	r.Body = http.MaxBytesReader(w, r.Body, 64<<10)
	if err := h.answer(r, out); err != nil {
		if r.Context().Err() == nil {
			cmp.Or(h.Log, slog.Default()).Error("OAI-PMH request failed", "query", r.Form.Encode(), "err", err)
		}
		// Never a protocol error: a partner would take noRecordsMatch for the truth.
		w.Header().Set("Retry-After", "30")
		http.Error(w, "The repository cannot answer now. Try again later.", http.StatusServiceUnavailable)
		return
	}
	w.Header().Set("Content-Type", "text/xml; charset=utf-8")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Content-Length", strconv.Itoa(len(out.buf)))
	_, _ = w.Write(out.buf) // the client has gone, and there is nobody to tell
}

// answer writes the whole response, protocol errors included. It fails only if the repository does.
func (h *Handler) answer(r *http.Request, out *response) error {
	ctx := r.Context()
	now, err := h.Repository.Now(ctx)
	if err != nil {
		return err
	}
	out.now = now
	req, err := parseRequest(r)
	if err == nil {
		out.begin(req.arguments)
		out.open(req.verb)
		err = verbs[req.verb].answer(h, ctx, req, out)
		out.close(req.verb)
	}
	if refusal, ok := errors.AsType[*oaipmh.Error](err); ok {
		out.refuse(req.arguments, refusal)
		err = nil
	}
	out.close("OAI-PMH")
	return err
}

func (h *Handler) baseURL(r *http.Request) string {
	switch {
	case h.BaseURL != "":
		return h.BaseURL
	case r.TLS != nil || r.Header.Get("X-Forwarded-Proto") == "https":
		return "https://" + r.Host + r.URL.EscapedPath()
	}
	return "http://" + r.Host + r.URL.EscapedPath()
}
