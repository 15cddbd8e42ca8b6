package dossier

import (
	"archive/zip"
	"cmp"
	"hash/crc32"
	"io"
	"slices"
	"strings"
)

// A book is the files of an EPUB, in reading order.
type book struct {
	printer
	Sheets []sheet
	// Chapters has the table of contents that a reading system shows.
	Chapters []chapter
}

type chapter struct {
	link
	Chapters []chapter
}

const xmlProlog = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

// bookAddress gives each of the root's parts a file.
func bookAddress(p *Part) string {
	top, _, _ := strings.Cut(p.Path, ".")
	return "part-" + top + ".xhtml#" + p.Anchor()
}

func chapters(parts []*Part) (all []chapter) {
	for _, p := range parts {
		all = append(all, chapter{link{p.Path + " " + p.Unit.Title, bookAddress(p)}, chapters(p.Parts)})
	}
	return all
}

func (p printer) book() (book, error) {
	whole, err := p.whole(bookAddress)
	front := chapter{link: link{p.Words.Contents, bookAddress(p.Root)}}
	b := book{
		printer:  p,
		Sheets:   []sheet{{printer: p, Name: p.Root.Anchor(), Title: whole.Title, Lines: whole.Lines}},
		Chapters: slices.Insert(chapters(p.Root.Parts), 0, front),
	}
	for _, part := range p.Root.Parts {
		b.Sheets = append(b.Sheets, sheet{
			printer: p, Name: part.Anchor(), Title: part.Unit.Title, Parts: slices.Collect(part.All()),
		})
	}
	if whole.Index != "" {
		b.Sheets = append(b.Sheets, sheet{printer: p, Name: "index", Title: p.Words.Indexes, Index: whole.Index})
		b.Chapters = append(b.Chapters, chapter{link: link{p.Words.Indexes, "index.xhtml"}})
	}
	return b, err
}

func (p printer) epub(w io.Writer) error {
	b, err := p.book()
	archive := zip.NewWriter(w)
	add := func(name string, write func(io.Writer) error) {
		var file io.Writer
		if err == nil {
			file, err = archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: p.Made})
		}
		if err == nil {
			err = write(file)
		}
	}
	err = cmp.Or(err, writeMediaType(archive))
	add("META-INF/container.xml", func(w io.Writer) error { return execute(w, xmlProlog, "container", b) })
	add("book/package.opf", func(w io.Writer) error { return execute(w, xmlProlog, "package", b) })
	add("book/nav.xhtml", func(w io.Writer) error { return execute(w, xmlProlog, "nav", b) })
	add("book/style.css", func(w io.Writer) error {
		_, err := io.WriteString(w, style)
		return err
	})
	for _, s := range b.Sheets {
		add("book/"+s.Name+".xhtml", func(w io.Writer) error { return execute(w, xmlProlog, "sheet", s) })
	}
	return cmp.Or(err, archive.Close())
}

// writeMediaType writes the first file, which readers look for at a fixed offset: it must be neither
// compressed nor have extra fields.
func writeMediaType(archive *zip.Writer) error {
	content := []byte(EPUB.MediaType())
	file, err := archive.CreateRaw(&zip.FileHeader{
		Name: "mimetype", Method: zip.Store, ReaderVersion: 10, CRC32: crc32.ChecksumIEEE(content),
		CompressedSize64: uint64(len(content)), UncompressedSize64: uint64(len(content)),
	})
	if err == nil {
		_, err = file.Write(content)
	}
	return err
}
