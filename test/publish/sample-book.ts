// A small chip, and prose with every kind of block.
export const CHIP = `addrmap uart { default hw = r;
  reg { desc = "Control"; field { desc = "Starts it; see data."; } en = 0; field {} mode[2] = 1; } ctrl;
  reg { field {} value[8]; } data;
  reg { field {} level; } pin0, pin1, pin2, pin3;
};
addrmap timer { default hw = r; reg { field {} ticks[32]; } count[6]; };
addrmap chip { uart uart0 @0x1000; uart uart1 @0x2000; timer timer @0x3000; };`;

export const PROSE = {
  "t/components/uart/Overview.adoc": `The port is *fast*, __very__**so**, and H~2~O.footnote:[See <<tab-timer-count-n>>.]
Set <<tab-uart-ctrl--en>> last; https://example.com/a_(b)[read on]. A line +
- that breaks, and stem:[x^2].

[#steps]
.Steps
. First
** inner one
** inner two
. Second
+
[source,c]
----
if (a < b) {

  run("*x*");
}
----

//-
[start=5]
. Fifth

//-
Term:: Its meaning.

[WARNING]
.Reset order
====
Hold it *low*.

* for long
====

[source,c]
----
int x = 1; // \`\`\` {{ y }}
----

.Modes
[cols="1,>1,2a",options="header"]
|===
|Mode |Rate |Notes
.2+|fast |10 |* one
* two \\| three
|20 |Plain.

Again.
|===

.The pin
image::pin.svg[A pin]

[latexmath]
++++
a_1 = \\frac{b}{2}
++++

[quote,Someone]
Words.

include::more.txt[]

'''
`,
  "t/components/uart/more.txt": "Included words.\n",
  "t/components/uart/pin.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20"/></svg>',
  "t/components/timer/Overview.adoc": "It paces <<steps>>, <<chap-uart,the port>> and <<tab-uart-pin2--level>>.",
};
