// Model-labelled.
const raw = String.raw;

export default [
  {
    decorator: raw`Pattern(/\d{5}/)`,
    good: ["01239"],
    bad: ["1234", "123456", "a12345", "12345\n", "1234/", "1234:", "１２３４５"],
  },
  {
    decorator: raw`Pattern(/[A-Z]{2}-\d{3}/)`,
    good: ["AZ-090"],
    bad: ["az-090", "AZ_090", "A@-090", "AZ-09"],
  },
  { decorator: "Pattern(/a|ab/)", good: ["a", "ab"], bad: ["", "abc", "ca", "aab"] },
  { decorator: "Pattern(/^a|b$/)", good: ["a", "b"], bad: ["ax", "xb", "ab"] },
  { decorator: raw`Pattern(/a\$/)`, good: ["a$"], bad: ["a$b", "a"] },
  { decorator: "Pattern(/x+/g)", good: ["xx", "xx", "xx"], bad: ["xy"] },
  { decorator: "Pattern(/x+?/y)", good: ["xx", "xx"], bad: ["yx"] },
  { decorator: "Pattern(/^a+$/m)", good: ["aa"], bad: ["aa\nb", "b\naa", "aa\n"] },
  { decorator: raw`Pattern(/a$\n^b/m)`, good: ["a\nb"], bad: ["a\nb\nc"] },
  { decorator: "Pattern(/k{2}/i)", good: ["kK"], bad: ["k\u212a"] },
  { decorator: "Pattern(/k{2}/iu)", good: ["kK", "k\u212a"], bad: ["k"] },
  { decorator: raw`Pattern(/(\p{L})\1./su)`, good: ["éé😀", "𠮷𠮷\n"], bad: ["ab.", "11."] },
  { decorator: "Pattern(/(a+)+/, { unsafe: true })", good: ["aaa"], bad: ["aab"] },
  { decorator: 'Contains("a.b")', good: ["a.b", "xa.by"], bad: ["", "axb", "A.B"] },
  { decorator: "Contains(/[A-Z]/)", good: ["aBc"], bad: ["abc", ""] },
  { decorator: raw`Contains(/\d/gy)`, good: ["a1", "a1", "1"], bad: ["a"] },
  { decorator: "Contains(/^b$/m)", good: ["a\nb\nc"], bad: ["abc"] },
  { decorator: 'StartsWith("+49")', good: ["+49", "+4930"], bad: ["", "49", " +49"] },
  { decorator: 'EndsWith(".pdf")', good: ["a.pdf", ".pdf"], bad: ["apdf", "a.PDF", "a.pdf\n"] },
];
