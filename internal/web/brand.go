package web

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A Brand is an institution's logo and colour. The zero value is Dottrina's own look.
type Brand struct {
	logoName    string
	logo, style []byte
}

const brandStyle = "brand.css"

// NewBrand reads a logo from a file, and a colour written #rrggbb. Either may be empty.
func NewBrand(logoFile, colour string) (Brand, error) {
	var b Brand
	if logoFile != "" {
		extension := strings.ToLower(filepath.Ext(logoFile))
		if !slices.Contains([]string{".svg", ".png", ".jpg", ".jpeg", ".webp", ".gif"}, extension) {
			return Brand{}, fmt.Errorf("the logo must be an SVG, PNG, JPEG, WebP or GIF file, not %s", logoFile)
		}
		content, err := os.ReadFile(logoFile)
		if err != nil {
			return Brand{}, fmt.Errorf("reading the logo: %w", err)
		}
		b.logoName, b.logo = "logo"+extension, content
	}
	if colour != "" {
		accent, ok := parseColour(colour)
		if !ok {
			return Brand{}, fmt.Errorf("the colour must be like #1a4f8b, not %q", colour)
		}
		b.style = fmt.Appendf(nil, ":root { --accent: %s; }\n"+
			"@media screen and (prefers-color-scheme: dark) { :root { --accent: %s; } }\n",
			accent.legibleOn(lightGround), accent.legibleOn(darkGround))
	}
	return b, nil
}

// An rgb has its channels between 0 and 255.
type rgb [3]float64

// The grounds of styles/1-base.css on which links are hardest to read.
var lightGround, darkGround = rgb{0xfb, 0xf8, 0xf2}, rgb{0x24, 0x21, 0x1e}

func parseColour(text string) (rgb, bool) {
	digits := strings.TrimPrefix(strings.TrimSpace(text), "#")
	n, err := strconv.ParseUint(digits, 16, 24)
	return rgb{float64(n >> 16), float64(n >> 8 & 0xff), float64(n & 0xff)}, err == nil && len(digits) == 6
}

func (c rgb) String() string { return fmt.Sprintf("#%02x%02x%02x", int(c[0]), int(c[1]), int(c[2])) }

// legibleOn darkens or lightens a colour until it has the contrast that WCAG AA asks of text.
func (c rgb) legibleOn(ground rgb) rgb {
	const needed, step = 4.5, 0.04
	for contrast(c, ground) < needed {
		for i := range c {
			if ground.luminance() > 0.5 {
				c[i] = math.Floor(c[i] * (1 - step))
			} else {
				c[i] = math.Ceil(c[i] + (255-c[i])*step)
			}
		}
	}
	return c
}

func contrast(a, b rgb) float64 {
	x, y := a.luminance()+0.05, b.luminance()+0.05
	return max(x, y) / min(x, y)
}

// luminance is WCAG's relative luminance.
func (c rgb) luminance() float64 {
	var sum float64
	for i, weight := range [...]float64{0.2126, 0.7152, 0.0722} {
		if v := c[i] / 255; v <= 0.04045 {
			sum += weight * v / 12.92
		} else {
			sum += weight * math.Pow((v+0.055)/1.055, 2.4)
		}
	}
	return sum
}
