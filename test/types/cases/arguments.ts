import * as v from "inlaid";

v.Size({ min: 1, max: 2, message: "no", groups: ["a"] as const });
v.Range(1, 2n, { message: "no" });
v.DecimalMin("0.5", { inclusive: false });
v.Digits({ integer: 3, fraction: 2 });
v.Pattern(/a/, { unsafe: true });
v.Contains(/a/, { unsafe: true });
v.Contains("a");
v.Url({ protocols: ["ftp"] });
v.Ip({ version: 6 });
v.Uuid({ version: 8 });
v.DateRange({ min: "2020-01-01", max: new Date() });

v.Min(); // error
v.Min("1"); // error
v.Min(1, { mesage: "no" }); // error
v.Range(1); // error
v.Size({}); // error
v.Digits({ integer: 3 }); // error
v.DecimalMin(0.5); // error
v.Size(1, 2); // error
v.Size({ min: 1, maximum: 2 }); // error
v.Pattern("a"); // error
v.StartsWith(/a/); // error
v.Email({ unicod: true }); // error
v.Email("no"); // error
v.Ip({ version: 5 }); // error
v.Uuid({ version: 0 }); // error
v.Uuid({ version: 9 }); // error
v.OneOf("ab"); // error
v.InstanceOf({}); // error
v.NotNull({ groups: "a" }); // error
v.Each(); // error
v.Each(v.Min); // error
v.Each({ message: "no" }); // error
v.Each(v.Email, { mesage: "no" }); // error
v.Each((value: string) => value !== ""); // error
v.constraint(); // error
v.constraint(v.Validated); // error
