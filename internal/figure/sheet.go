package figure

import (
	"image/color"
	"strings"
	"unicode"

	"github.com/tdewolff/canvas"

	"maxexposure/internal/scene"
)

// sheet is the scene.Surface of a figure. It records in millimetres.
type sheet struct {
	*canvas.Canvas
	font   *canvas.FontFamily
	raster bool
}

func (s *sheet) RenderPath(path *canvas.Path, style canvas.Style, m canvas.Matrix) {
	if s.raster {
		// The rasterizer strokes paths itself, and needs them free of empty segments.
		path = withoutEmptySegments(path)
	}
	if !path.Empty() && (style.HasFill() || style.HasStroke()) {
		s.Canvas.RenderPath(path, style, canvas.Identity.Scale(mmPerPixel, mmPerPixel).Mul(m))
	}
}

func withoutEmptySegments(path *canvas.Path) *canvas.Path {
	clean := &canvas.Path{}
	for segments := path.Scanner(); segments.Scan(); {
		switch end := segments.End(); segments.Cmd() {
		case canvas.MoveToCmd:
			clean.MoveTo(end.X, end.Y)
		case canvas.CubeToCmd:
			clean.CubeTo(segments.CP1().X, segments.CP1().Y, segments.CP2().X, segments.CP2().Y, end.X, end.Y)
		case canvas.CloseCmd:
			clean.Close()
		default:
			clean.LineTo(end.X, end.Y)
		}
	}
	return clean
}

// Stamp joins markers into paths, which keeps the file small.
func (s *sheet) Stamp(symbol scene.Symbol, at []float32) {
	const perPath = 200
	var data []float64
	for i := 0; i < len(at); i += 2 {
		data = append(data, symbol.Path.Copy().Translate(float64(at[i]), float64(at[i+1])).Data()...)
		if i+2 == len(at) || (i/2+1)%perPath == 0 {
			s.RenderPath(canvas.NewPathFromData(data), symbol.Style, canvas.Identity)
			data = nil
		}
	}
}

func (s *sheet) face(size float64, ink color.RGBA) *canvas.FontFace {
	const pointsPerMM = 72 / 25.4
	return s.font.Face(size*mmPerPixel*pointsPerMM, ink)
}

func (s *sheet) measure(text string, size float64) float64 {
	return s.face(size, canvas.Black).TextWidth(printable(text)) / mmPerPixel
}

func (s *sheet) Label(label scene.Label) {
	if label.Halo.A != 0 {
		halo := color.RGBA{R: 215, G: 215, B: 215, A: 215}
		s.RenderPath(canvas.Rectangle(s.measure(label.Text, label.Size)+4, label.Size+2), scene.Paint(halo, color.RGBA{}, 0),
			canvas.Identity.Translate(label.X-2, label.Y-label.Size/2-1))
	}
	baseline := label.Y - 0.35*label.Size
	text := canvas.NewTextLine(s.face(label.Size, label.Ink), printable(label.Text), canvas.Left)
	s.RenderText(text, canvas.Identity.Translate(label.X*mmPerPixel, baseline*mmPerPixel))
}

// printable keeps a label on one line, and replaces the subscript digits
// that the font lacks.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c >= '₀' && c <= '₉':
			return '0' + c - '₀'
		case unicode.IsControl(c):
			return ' '
		}
		return c
	}, text)
}
