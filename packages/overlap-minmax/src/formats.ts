export * from "@overlap-minmax/formats";
