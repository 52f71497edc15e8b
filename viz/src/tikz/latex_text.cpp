#include "latex_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace hedgerow::viz {
namespace {

// Each character is followed by its LaTeX and a space.
constexpr std::string_view kTextSigns =
    R"(\\textbackslash{} {\{ }\} $\symbol{36} &\& #\# %\% _\_ ~\textasciitilde{} )"
    R"(^\textasciicircum{} <\textless{} >\textgreater{} |\textbar{} "\texttt{\symbol{34}} `\`{} )"
    R"(…\dots{} –{--} —{---} ‘{`} ’{'} “{``} ”{''} „{,,} ¡{!`} ¿{?`} )";
constexpr std::string_view kMathSigns =
    R"(α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ɛ\varepsilon 𝜀\varepsilon 𝜖\epsilon )"
    R"(ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma )"
    R"(ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Α\mathsf{A} Β\mathsf{B} )"
    R"(Γ\Gamma Δ\Delta Ε\mathsf{E} Ζ\mathsf{Z} Η\mathsf{H} Θ\Theta Ι\mathsf{I} Κ\mathsf{K} )"
    R"(Λ\Lambda Μ\mathsf{M} Ν\mathsf{N} Ξ\Xi Ο\mathsf{O} Π\Pi Ρ\mathsf{P} Σ\Sigma Τ\mathsf{T} )"
    R"(Υ\Upsilon Φ\Phi Χ\mathsf{X} Ψ\Psi Ω\Omega ⊥\bot ⊤\top →\to ←\gets ↔\leftrightarrow )"
    R"(↑\uparrow ↓\downarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto ↗\nearrow )"
    R"(↘\searrow ⟨\langle ⟩\rangle ≠\neq ≡\equiv ≢\not\equiv ≤\leq ≥\geq ≈\approx ∼\sim ∧\wedge )"
    R"(∨\vee ¬\neg ∀\forall ∃\exists ∈\in ∉\notin ∅\emptyset ∪\cup ∩\cap ⊂\subset ⊃\supset )"
    R"(⊆\subseteq ⊇\supseteq ∖\setminus ⊢\vdash ⊨\models ⊕\oplus ⊗\otimes ×\times ✗\times ÷\div )"
    R"(±\pm −- ·\cdot ⋅\cdot •\bullet ●\bullet ∘\circ ○\circ °^\circ ∗\ast ★\star ⋆\star ∞\infty )"
    R"(✓\surd √\surd ′' ⋯\cdots ⋮\vdots †\dagger ♯\sharp ◇\diamond ◆\diamondsuit △\triangle )"
    R"(▷\triangleright ◁\triangleleft ▸\triangleright ▶\triangleright ℓ\ell ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 )"
    R"(₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁺^+ ⁻^- ⁿ^n ᵢ_i ₙ_n )";

// LaTeX reads these itself, in its default font encoding or else in T1.
constexpr std::string_view kPlainLetters =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćĈĉĊċČčĎďĒēĔĕĖėĚěĜĝĞğĠġĢģĤĥĨĩ"
    "ĪīĬĭİıĴĵĶķĹĺĻļĽľŁłŃńŅņŇňŌōŎŏŐőŒœŔŕŖŗŘřŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŴŵŶŷŸŹźŻżŽžȘșȚț";
constexpr std::string_view kT1Letters = "ÐÞðþĄąĐđĘęĮįŊŋŲų«»‹›";

// The places of these letters in the font wncyss10.
constexpr std::string_view kCyrillic =
    "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя";
constexpr std::array kCyrillicSlots{
    65,  66,  86,  71,  68,  69, 19,  17,  90,  73,  18,  75,  76,  77,  78,  79,  80,
    82,  83,  84,  85,  70,  72, 67,  81,  88,  87,  95,  89,  94,  3,   16,  23,  97,
    98,  118, 103, 100, 101, 27, 25,  122, 105, 26,  107, 108, 109, 110, 111, 112, 114,
    115, 116, 117, 102, 104, 99, 113, 120, 119, 127, 121, 126, 11,  24,  31};

std::string_view sign_in(std::string_view signs, std::string_view character) {
  for (std::size_t at = 0; at < signs.size();) {
    const std::size_t end = signs.find(' ', at);
    const std::string_view entry = signs.substr(at, end - at);
    if (entry.starts_with(character)) return entry.substr(character.size());
    at = end + 1;
  }
  return {};
}

std::string latex_character(std::string_view character) {
  if (const auto sign = sign_in(kTextSigns, character); !sign.empty()) return std::string(sign);
  const auto lead = static_cast<unsigned char>(character[0]);
  if (lead >= 0x20 && lead < 0x7F) return std::string(character);
  if (character.size() == 1) return fmt::format(R"(\hrUnicode{{{:04X}}}{{?}})", lead);
  if (const auto sign = sign_in(kMathSigns, character); !sign.empty())
    return fmt::format("${}$", sign);
  if (kPlainLetters.find(character) != std::string_view::npos) return std::string(character);
  if (kT1Letters.find(character) != std::string_view::npos)
    return fmt::format(R"({{\fontencoding{{T1}}\selectfont {}}})", character);
  if (const std::size_t at = kCyrillic.find(character); at != std::string_view::npos)
    return fmt::format(R"(\hrCyrillic{{{}}}{{{}}})", kCyrillicSlots.at(at / 2), character);
  unsigned code = lead & (0x7FU >> character.size());
  for (const char c : character.substr(1))
    code = code << 6 | (static_cast<unsigned char>(c) & 0x3FU);
  return fmt::format(R"(\hrUnicode{{{:04X}}}{{{}}})", code, character);
}

}  // namespace

std::string latex_text(std::string_view text) {
  std::string latex;
  char previous = '\n';
  while (!text.empty()) {
    std::size_t length = 1;
    while (length < std::min<std::size_t>(4, text.size()) && (text[0] & 0x80) != 0 &&
           (text[length] & 0xC0) == 0x80)
      ++length;
    const char first = text[0];
    // Keeps ligatures apart, and `\\` from taking a bracket or a star as its own.
    if ((first == previous && (first == '-' || first == '\'' || first == ',')) ||
        (previous == '\n' && (first == '[' || first == '*'))) {
      latex += "{}";
    }
    if (first == '\n') {
      latex += R"(\\)";
    } else if (first == ' ' && (previous == ' ' || previous == '\n')) {
      latex += R"(\ )";
    } else {
      latex += latex_character(text.substr(0, length));
    }
    previous = first;
    text.remove_prefix(length);
  }
  return latex;
}

std::string macros_for(std::string_view latex) {
  std::string macros;
  if (latex.find(R"(\hrCyrillic)") != std::string_view::npos) {
    macros += R"(% A Cyrillic letter, by its place in a font that every TeX has.
\providecommand\hrCyrillic[2]{{\font\hrFont=wncyss10 at \csname f@size\endcsname pt \hrFont\symbol{#1}\kern0pt}}%
)";
  }
  if (latex.find(R"(\hrUnicode)") != std::string_view::npos) {
    macros +=
        R"(% A character that pdflatex may lack, shown by its code point. If your fonts have it, define this as #2.
\providecommand\hrUnicode[2]{{\fboxsep=0.5pt\fbox{\tiny#1}}}%
)";
  }
  return macros;
}

}  // namespace hedgerow::viz
