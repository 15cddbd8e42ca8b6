package portal

import (
	"bytes"
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/record"
)

const exportPath = "/export"

// An exportFormat is one that readers can download.
type exportFormat struct{ name, label string }

var exportFormats = []exportFormat{{"ris", "RIS"}, {"bibtex", "BibTeX"}, {"csl", "CSL-JSON"}, {"csv", "CSV"}}

// A takeaway is what the template "takeaway" offers under a list: its files and its feed.
type takeaway struct {
	Downloads []link
	// Limit is set if a download would not hold every result.
	Limit int
	Feed  string
}

func takeawayOf(q index.Query, total int) takeaway {
	t := takeaway{Downloads: exportLinks(queryValues(q)), Feed: feedAddress(q)}
	if total > maxAPILimit {
		t.Limit = maxAPILimit
	}
	return t
}

// exportLinks leads to the records that some parameters pick, in each format.
func exportLinks(values url.Values) []link { return DownloadLinks(exportPath, values) }

// DownloadLinks leads, for each format, to a path that answers with [Download].
func DownloadLinks(path string, values url.Values) []web.Link {
	var links []link
	for _, f := range exportFormats {
		values.Set("format", f.name)
		links = append(links, link{Text: f.label, Address: path + "?" + values.Encode()})
	}
	return links
}

// download sends one record, or the first results of a search, as a file.
func (p *portal) download(w http.ResponseWriter, r *http.Request) {
	Download(p.Pages, w, r, "dottrina", func() ([]record.Record, error) { return p.picked(r) })
}

// Download sends records as a file of the given name, in the format that the request asks for.
func Download(
	p *web.Pages, w http.ResponseWriter, r *http.Request, name string, pick func() ([]record.Record, error),
) {
	format := web.Parameters(r).Get("format")
	if !slices.ContainsFunc(exportFormats, func(f exportFormat) bool { return f.name == format }) {
		p.Refuse(w, r, web.Problem{Status: http.StatusBadRequest, Name: "bad_format"})
		return
	}
	records, err := pick()
	var file []byte
	if err == nil {
		file, err = encode(records, format)
	}
	if err != nil {
		p.Fail(w, r, Diagnose(err))
		return
	}
	mediaType, extension := export.MediaType(format)
	w.Header().Set("Content-Type", mediaType)
	w.Header().Set("Content-Disposition", `attachment; filename="`+fileName(name)+extension+`"`)
	_, _ = w.Write(file) // the reader has left
}

// A documentFormat is named by the extension of its files.
type documentFormat interface {
	~string
	MediaType() string
}

// announceDocument sets the headers of a document that is made on request: a page to print if it is
// HTML, and otherwise a file. policy is its Content-Security-Policy.
func announceDocument[F documentFormat](w http.ResponseWriter, title string, format F, policy string) {
	disposition := "attachment"
	if format == "html" {
		disposition = "inline"
	}
	w.Header().Set("Content-Type", format.MediaType())
	w.Header().Set("Content-Disposition", disposition+`; filename="`+fileName(title)+"."+string(format)+`"`)
	w.Header().Set("Content-Security-Policy", policy)
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Robots-Tag", "noindex")
}

var notInFileName = regexp.MustCompile(`[^a-z0-9]+`)

// fileName keeps of a name what every header and file system takes.
func fileName(name string) string {
	return cmp.Or(strings.Trim(notInFileName.ReplaceAllString(italian.Fold(name), "-"), "-"), "dottrina")
}

func (p *portal) picked(r *http.Request) ([]record.Record, error) {
	values := web.Parameters(r)
	if values.Has("id") {
		found, err := p.Catalogue.Record(r.Context(), values.Get("id"))
		if err == nil && found.Deleted {
			err = record.ErrNotFound
		}
		return []record.Record{found}, err
	}
	q := readQuery(values)
	q.Limit = maxAPILimit
	return p.records(r, q)
}

// records returns one page of a query's results.
func (p *portal) records(r *http.Request, q index.Query) ([]record.Record, error) {
	q.NoFacets = true
	results, err := p.Catalogue.Search(r.Context(), q)
	records := make([]record.Record, len(results.Hits))
	for i, hit := range results.Hits {
		records[i] = hit.Record
	}
	return records, err
}

func encode(records []record.Record, format string) ([]byte, error) {
	var file bytes.Buffer
	list, err := export.NewWriter(&file, format)
	if err != nil {
		return nil, err
	}
	for i := range records {
		err = errors.Join(err, list.Write(&records[i]))
	}
	err = errors.Join(err, list.Close())
	return file.Bytes(), err
}
